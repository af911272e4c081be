import { fail, ok, type Result } from "../base/net/result.ts";
import { trimAddress, unescapeAddress } from "../base/text/addresses.ts";
import { escapeQualifier, OBJECT_KINDS } from "./swhid.ts";

export interface FoundSwhid {
  /** Clean, with its qualifiers. */
  swhid: string;
  start: number;
  end: number;
}

/** Zenodo and PDFs break lines anywhere, so a gap may follow each character of a fixed part. */
const GAP = String.raw`[\s\u00ad\u200b]{0,80}`;
const GAPS = /[\s\u00ad\u200b]/g;
const spaced = (...words: readonly string[]) => `(?:${words.map((word) => [...word].join(GAP)).join("|")})${GAP}`;

const CORE = `${spaced("swh:1:")}${spaced(...OBJECT_KINDS)}:(?:${GAP}[0-9a-f]){40}(?![0-9a-f])`;
const NAME = `${GAP};${GAP}(${spaced("origin", "visit", "anchor", "path", "lines", "bytes")})=`;
const WORD = String.raw`[^\s;"<>\x60|⟨⟩“”«»]{1,2000}`;

const sticky = (pattern: string) => new RegExp(pattern, "iy");
const NEXT_CORE = new RegExp(CORE, "gi");
const NEXT_NAME = sticky(NAME);
const A_CORE = sticky(GAP + CORE);
const A_RANGE = sticky(String.raw`\d+(?:-\d+)?`);
const A_WORD = sticky(WORD);
const BROKEN_WORDS = sticky(String.raw`(?:${WORD})?(?:[^\S\r\n]{0,80}[\r\n]${GAP}(?![^\s;]{0,200}swh:)${WORD}){1,8}`);
const BRACKETS: Record<string, string> = { "{": "}", "⟨": "⟩", "<": ">", '"': '"' };

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** An origin or a path. It goes on over a line's end only if another qualifier, or its closing bracket, shows that. */
function freeValue(text: string, at: number, closer: string | undefined): string {
  const first = trimAddress(matchAt(A_WORD, text, at)?.[0] ?? "");
  const broken = trimAddress(matchAt(BROKEN_WORDS, text, at)?.[0] ?? "").trimEnd();
  const after = at + broken.length;
  const isClosed =
    closer !== undefined &&
    text
      .slice(after, after + 80)
      .trimStart()
      .startsWith(closer);
  return broken.length > first.length && (isClosed || matchAt(NEXT_NAME, text, after)) ? broken : first;
}

function valueAt(name: string, text: string, at: number, closer: string | undefined): string | undefined {
  if (name === "visit" || name === "anchor") return matchAt(A_CORE, text, at)?.[0];
  if (name === "lines" || name === "bytes") return matchAt(A_RANGE, text, at)?.[0];
  const value = freeValue(text, at, closer);
  // A comma ends an unquoted cell far more often than it is part of an origin.
  return name === "origin" ? value.split(",")[0] : value;
}

function clean(name: string, written: string, isInPermalink: boolean): string {
  const value = unescapeAddress(written.replace(GAPS, ""));
  if (name !== "origin" && name !== "path") return value.toLowerCase();
  // A permalink escapes a path's percent signs once more than the SWHID does, and an origin's twice.
  return isInPermalink
    ? value.replace(name === "path" ? /%25(?=[0-9a-f]{2})/gi : /%2525(?=[0-9a-f]{2})/gi, "%")
    : value;
}

/** Every SWHID in a text, as people and programs write them: wrapped, bracketed, escaped, or inside a permalink. */
export function findSwhids(text: string): FoundSwhid[] {
  const found: FoundSwhid[] = [];
  let end = 0;
  for (let core = matchAt(NEXT_CORE, text, end); core; core = matchAt(NEXT_CORE, text, end)) {
    const start = core.index;
    const opener = /([{⟨<"])\s*(?:https?:[^\s{⟨<"]*)?$/.exec(text.slice(Math.max(start - 80, 0), start))?.[1];
    const parts = [core[0].replace(GAPS, "").toLowerCase()];
    end = start + core[0].length;
    for (let next = matchAt(NEXT_NAME, text, end); next; next = matchAt(NEXT_NAME, text, end)) {
      const name = (next[1] ?? "").replace(GAPS, "").toLowerCase();
      const value = valueAt(name, text, end + next[0].length, opener && BRACKETS[opener]);
      if (!value) break;
      parts.push(`${name}=${clean(name, value, text[start - 1] === "/")}`);
      end += next[0].length + value.length;
    }
    found.push({ swhid: parts.join(";"), start, end });
  }
  return found;
}

export interface SwhidProblem {
  problem: "scheme" | "version" | "kind" | "length" | "digits" | "qualifier" | "qualifier-value" | "misplaced";
  part: string;
}

const QUALIFIERS = new Map([
  ["origin", /^[a-z][a-z0-9+.-]*:./i],
  ["visit", /^swh:1:snp:[0-9a-f]{40}$/],
  ["anchor", /^swh:1:(dir|rev|rel|snp):[0-9a-f]{40}$/],
  ["path", /./],
  ["lines", /^\d+(-\d+)?$/],
  ["bytes", /^\d+(-\d+)?$/],
]);

/** Reads the first SWHID of a selection, or says what is wrong with it. */
export function readSwhid(selection: string): Result<string, SwhidProblem> {
  // Browsers hand over a selection's line ends as spaces. One that starts with the SWHID is taken to end with it too.
  const lines = selection.slice(0, 4000).trim().replace(/\s+/g, "\n");
  const text = /^(?:swh|https?):/i.test(lines) ? `<${lines}>` : lines;
  const [found] = findSwhids(text);
  if (!found) return fail(problemOfCore(selection.slice(0, 4000)));

  const [core = "", ...qualifiers] = found.swhid.split(";");
  const unread = /^;(\w+=[^\s;>]*)/.exec(text.slice(found.end))?.[1];
  for (const qualifier of unread ? [...qualifiers, unread] : qualifiers) {
    const [name = ""] = qualifier.split("=");
    const form = QUALIFIERS.get(name);
    if (!form) return fail({ problem: "qualifier", part: name });
    if (!form.test(qualifier.slice(name.length + 1))) return fail({ problem: "qualifier-value", part: qualifier });
    if ((name === "lines" || name === "bytes") && !core.includes(":cnt:"))
      return fail({ problem: "misplaced", part: name });
  }
  return ok(found.swhid);
}

/** As Zenodo writes one: its last qualifier is a folder's name, copied in with no escaping at all. */
export function readDepositSwhid(written: string): Result<string, SwhidProblem> {
  const [, head = written, folder] = /^(.*?);path=(.*)$/s.exec(written) ?? [];
  const read = readSwhid(head);
  return read.ok && folder ? ok(`${read.value};path=${escapeQualifier(folder.toWellFormed())}`) : read;
}

function problemOfCore(selection: string): SwhidProblem {
  const written = /swh:(?!swh:)([^;/`"⟩>]*)/.exec(selection.replace(GAPS, "").toLowerCase())?.[1];
  if (written === undefined) return { problem: "scheme", part: selection.trim().slice(0, 60) };
  const [version = "", kind = "", ...idParts] = trimAddress(written).split(":");
  const id = idParts.join(":");
  if (version !== "1") return { problem: "version", part: version };
  if (!OBJECT_KINDS.some((known) => known === kind)) return { problem: "kind", part: kind };
  const stray = /[^0-9a-f]/u.exec(id)?.[0];
  return stray ? { problem: "digits", part: stray } : { problem: "length", part: String(id.length) };
}
