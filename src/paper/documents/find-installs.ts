// R's calls that install from a forge, as in `remotes::install_github("ada/tide@v1.2")`.
import { unescapeAddress } from "../../base/text/addresses.ts";

const SITES: Record<string, string> = { github: "github.com", gitlab: "gitlab.com", bitbucket: "bitbucket.org" };

/** As R, TeX, a word processor or JSON has one. */
const QUOTE = String.raw`(?:\\?["'\x60“”‘’]{1,2}|&quot;|\\textquotedbl(?:\{\})?)`;
const CALL = new RegExp(
  String.raw`\b(?:install(?:\\?_|\\textunderscore(?:\{\}| )?| )(github|gitlab|bitbucket)|pkg\\?_install|pak::pak)\s{0,9}\(\s{0,40}(?:repo\s?=\s?)?${QUOTE}\s?((?:[\w.@#*/-]|\\_){3,200})${QUOTE}`,
  "g",
);

/** The value of one of the arguments that follow. */
const argument = (name: string): RegExp =>
  new RegExp(String.raw`^[^()]{0,150}?\b${name}\s?=\s?${QUOTE}(?:https://)?((?:[\w./-]|\\_){1,100})${QUOTE}`);
const [REF, HOST] = [argument("ref"), argument("host")];

export function* findInstalls(text: string): Generator<{ link: string; start: number; end: number }> {
  for (const { 0: call, 1: forge = "github", 2: written = "", index } of text.matchAll(CALL)) {
    // What follows the name is a folder, a ref, a pull request, or `*release` for the latest.
    const [, repository, inName] = /^([\w.-]+\/[\w.-]+)[^@#]*(?:@([^*]+)$)?/.exec(unescapeAddress(written)) ?? [];
    const rest = text.slice(index + call.length, index + call.length + 300);
    const [withRef = "", byName] = REF.exec(rest) ?? [];
    const ref = inName ?? (byName && unescapeAddress(byName));
    const host = HOST.exec(rest)?.[1]?.replace(/^api\.|\/.*/g, "") ?? SITES[forge];
    if (repository)
      yield {
        link: `https://${host}/${repository}${ref && ref !== "HEAD" ? `@${ref}` : ""}`,
        start: index,
        end: index + call.length + withRef.length,
      };
  }
}
