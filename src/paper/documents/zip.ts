import { unzipSync } from "fflate";
import { fail, ok, type Result } from "../../base/net/result.ts";
import { decodeAnyText } from "../../base/text/decode.ts";
import { tokensOf } from "./markup.ts";
import { damagedBy, type ReadingProblem } from "./reader.ts";

export const MAX_EXPANDED_BYTES = 300_000_000;

/** Every file's name, and the bytes of those that are wanted. */
export function unzip(
  bytes: Uint8Array,
  isWanted: (name: string) => boolean,
): Result<{ names: string[]; files: Map<string, Uint8Array> }, ReadingProblem> {
  // Office keeps a file that has a password in its older container, which is no zip. A zip has a flag for it.
  if ((bytes[0] === 0xd0 && bytes[1] === 0xcf) || (bytes[0] === 0x50 && (bytes[6] ?? 0) & 1))
    return fail({ problem: "encrypted" });
  try {
    // The sizes come from the zip's own index, and no part is unpacked past its stated size.
    let expanded = 0;
    const names: string[] = [];
    unzipSync(bytes, {
      filter({ name, originalSize }) {
        names.push(name);
        if (isWanted(name)) expanded += originalSize;
        return false;
      },
    });
    if (expanded > MAX_EXPANDED_BYTES) return fail({ problem: "expands" });
    return ok({ names, files: new Map(Object.entries(unzipSync(bytes, { filter: ({ name }) => isWanted(name) }))) });
  } catch (error) {
    return fail(damagedBy(error));
  }
}

/** The parts of an office file whose names match, as text. One of them must be `main`. */
export function readParts(
  bytes: Uint8Array,
  wanted: RegExp,
  main: string,
): Result<Map<string, string>, ReadingProblem> {
  const unzipped = unzip(bytes, (name) => wanted.test(name));
  if (!unzipped.ok) return unzipped;
  const parts = new Map(Array.from(unzipped.value.files, ([name, content]) => [name, decodeAnyText(content) ?? ""]));
  return parts.has(main) ? ok(parts) : fail({ problem: "damaged", detail: main });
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
