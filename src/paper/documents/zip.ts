import { unzipSync } from "fflate";
import { excerpt, fail, ok, type Result } from "../../base/net/result.ts";
import { decodeAnyText } from "../../base/text/decode.ts";
import { tokensOf } from "./markup.ts";
import type { ReadingProblem } from "./reader.ts";

export const MAX_EXPANDED_BYTES = 300_000_000;

/** The parts of an office file whose names match, as text. One of them must be `main`. */
export function readParts(
  bytes: Uint8Array,
  wanted: RegExp,
  main: string,
): Result<Map<string, string>, ReadingProblem> {
  // Office keeps a file that has a password in its older container, which is no zip.
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf) return fail({ problem: "encrypted" });
  try {
    // The sizes come from the zip's own index, and no part is unpacked past its stated size.
    let expanded = 0;
    unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (wanted.test(name)) expanded += originalSize;
        return false;
      },
    });
    if (expanded > MAX_EXPANDED_BYTES) return fail({ problem: "expands" });
    const files = Object.entries(unzipSync(bytes, { filter: ({ name }) => wanted.test(name) }));
    const parts = new Map(files.map(([name, content]) => [name, decodeAnyText(content) ?? ""]));
    return parts.has(main) ? ok(parts) : fail({ problem: "damaged", detail: main });
  } catch (error) {
    return fail({ problem: "damaged", detail: excerpt(error instanceof Error ? error.message : "") });
  }
}

/** What each id in a part of a Word or Excel file stands for. */
export function relationsOf(parts: Map<string, string>, part: string): Map<string | undefined, string | undefined> {
  const tokens = [...tokensOf(parts.get(part.replace(/[^/]+$/, "_rels/$&.rels")) ?? "", "xml")];
  return new Map(
    tokens.flatMap((token) =>
      token.kind === "open" ? [[token.attributes.get("id"), token.attributes.get("target")] as const] : [],
    ),
  );
}
