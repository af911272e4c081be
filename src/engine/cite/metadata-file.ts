import type { Archive } from "../../archive/client.ts";
import { ok, type Result } from "../../base/net/result.ts";
import { toBase64 } from "../../base/text/base64.ts";

const NAMES = ["CITATION.cff", "codemeta.json"] as const;

export const MAX_METADATA_BYTES = 500_000;

/** The file in which a version says how to cite it. It is parsed where it is shown, which keeps the worker light. */
export type MetadataFile = { name: (typeof NAMES)[number] } & (
  | { base64: string }
  | { problem: "not-kept" | "too-large" }
);

/** From the archived version itself. `null` if it has neither file. */
export async function fetchMetadataFile(archive: Archive, root: string): Promise<Result<MetadataFile | null>> {
  const listed = await archive.directory(root);
  if (!listed.ok) return listed;
  for (const name of NAMES) {
    const entry = listed.value?.find((each) => each.type === "file" && each.name.toLowerCase() === name.toLowerCase());
    if (!entry) continue;
    if ((entry.length ?? 0) > MAX_METADATA_BYTES) return ok({ name, problem: "too-large" });
    const bytes = entry.status === "absent" ? ok(null) : await archive.content(entry.target);
    if (!bytes.ok) return bytes;
    return ok(bytes.value ? { name, base64: toBase64(bytes.value) } : { name, problem: "not-kept" });
  }
  return ok(null);
}
