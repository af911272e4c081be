// R's calls that install from a forge, as in `remotes::install_github("ada/tide@v1.2")`.
import { unescapeAddress } from "../../base/text/addresses.ts";

const SITES: Record<string, string> = { github: "github.com", gitlab: "gitlab.com", bitbucket: "bitbucket.org" };

/** As R, TeX, a word processor or JSON has one. */
const QUOTE = String.raw`(?:\\?["'\x60“”‘’]{1,2}|&quot;|\\textquotedbl(?:\{\})?)`;
const QUOTED = String.raw`${QUOTE}\s?((?:[\w.@#*/-]|\\_|(?<=[-_/])\r?\n){2,200})\s?${QUOTE}`;
const CALL = new RegExp(
  String.raw`\b(?:install(?:\\?_|\\textunderscore(?:\{\}| )?| _ | )(github|gitlab|bitbucket)|pkg\\?_install|pak::pak)\s{0,9}\(\s{0,40}(?:repo\s?=\s?)?(c\(\s{0,40})?${QUOTED}`,
  "g",
);
const NEXT_NAME = new RegExp(String.raw`\s?,\s{0,40}(?:username\s?=\s?)?${QUOTED}`, "y");

/** The value of one of the arguments that follow. */
const argument = (name: string): RegExp =>
  new RegExp(String.raw`^[^()]{0,150}?\b${name}\s?=\s?${QUOTE}(?:https://)?((?:[\w./-]|\\_){1,100})${QUOTE}`);
const [REF, HOST] = [argument("ref"), argument("host")];

function nameAfter(text: string, end: number): { name: string; end: number } | undefined {
  NEXT_NAME.lastIndex = end;
  const name = NEXT_NAME.exec(text)?.[1];
  return name ? { name, end: NEXT_NAME.lastIndex } : undefined;
}

/** What follows the name is a folder, a ref, a pull request, or `*release` for the latest. On GitLab, more of a path is a subgroup's. */
function linkFor(forge: string, written: string, host = SITES[forge], byName?: string): string | undefined {
  const [, path = "", inName] = /^([^@#]+)(?:@([^*]+)$)?/.exec(unescapeAddress(written.replace(/\s/g, ""))) ?? [];
  const segments = path.split("/", forge === "gitlab" ? undefined : 2);
  const ref = inName ?? (byName && unescapeAddress(byName));
  if (!segments[0] || !segments[1]) return undefined;
  return `https://${host}/${segments.join("/")}${ref && ref !== "HEAD" ? `@${ref}` : ""}`;
}

export function* findInstalls(text: string): Generator<{ link: string; start: number; end: number }> {
  for (const { 0: call, 1: forge = "github", 2: vector, 3: written = "", index: start } of text.matchAll(CALL)) {
    // The oldest form has the name first, and then its owner.
    const owner = written.includes("/") || vector ? undefined : nameAfter(text, start + call.length);
    let end = owner?.end ?? start + call.length;
    const rest = text.slice(end, end + 300);
    const [withRef = "", ref] = REF.exec(rest) ?? [];
    const host = HOST.exec(rest)?.[1]?.replace(/^api\.|\/.*/g, "");
    const link = linkFor(forge, owner ? `${owner.name}/${written}` : written, host, ref);
    if (link) yield { link, start, end: end + withRef.length };
    for (let next = vector && nameAfter(text, end); next; next = nameAfter(text, end)) {
      const other = linkFor(forge, next.name);
      if (other) yield { link: other, start: end, end: next.end };
      end = next.end;
    }
  }
}
