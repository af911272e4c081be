import { unzipSync } from "fflate";
import { fail, ok, type Result } from "../../base/net/result.ts";
import { decodeAnyText } from "../../base/text/decode.ts";
import { tokensOf } from "./markup.ts";
import { damagedBy, type ReadingProblem } from "./reader.ts";

export const MAX_EXPANDED_BYTES = 300_000_000;
/** The two halves of what begins each entry. */
const [PK, ENTRY] = [0x4b50, 0x0403];

/** Office keeps a file that has a password in its older container, which is no zip. A zip has a flag on each file, but not on a folder. */
function isEncrypted(bytes: Uint8Array): boolean {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf) return true;
  const numberAt = (at: number) => (bytes[at] ?? 0) + 256 * (bytes[at + 1] ?? 0);
  for (let at = 0; numberAt(at) === PK && numberAt(at + 2) === ENTRY; at += 30 + numberAt(at + 26) + numberAt(at + 28))
    if (numberAt(at + 6) & 1) return true;
  return false;
}

/** Linux's `zip` writes names in UTF-8, and does not say so. */
function rightName(name: string): string {
  if (/[\u0100-\uffff]/.test(name)) return name;
  const decoded = new TextDecoder().decode(Uint8Array.from(name, (character) => character.charCodeAt(0)));
  return decoded.includes("\ufffd") ? name : decoded;
}

/** The files that are wanted, by name. */
export function unzip(
  bytes: Uint8Array,
  isWanted: (name: string) => boolean,
): Result<Map<string, Uint8Array>, ReadingProblem> {
  if (isEncrypted(bytes)) return fail({ problem: "encrypted" });
  try {
    // The sizes come from the zip's own index, and no part is unpacked past its stated size.
    let expanded = 0;
    unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (isWanted(name)) expanded += originalSize;
        return false;
      },
    });
    if (expanded > MAX_EXPANDED_BYTES) return fail({ problem: "expands" });
    const files = Object.entries(unzipSync(bytes, { filter: ({ name }) => isWanted(name) }));
    return ok(new Map(files.map(([name, content]) => [rightName(name), content])));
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
  const parts = new Map(Array.from(unzipped.value, ([name, content]) => [name, decodeAnyText(content) ?? ""]));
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
