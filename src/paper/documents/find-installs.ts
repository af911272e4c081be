// R's calls that install from a forge, as in `remotes::install_github("ada/tide@v1.2")`.
import { unescapeAddress } from "../../base/text/addresses.ts";

const SITES: Record<string, string> = { github: "github.com", gitlab: "gitlab.com", bitbucket: "bitbucket.org" };

/** As R, TeX, a word processor or JSON has one. */
const QUOTE = String.raw`(?:\\?["'\x60“”‘’]{1,2}|&quot;|\\textquotedbl(?:\{\})?)`;
const CALL = new RegExp(
  String.raw`\b(?:install(?:\\?_|\\textunderscore(?:\{\}| )?| )(github|gitlab|bitbucket)|pkg\\?_install|pak::pak)\s{0,9}\(\s{0,40}(?:repo\s?=\s?)?${QUOTE}\s?((?:[\w.@#*/-]|\\_){3,200})${QUOTE}(?:[^()]{0,100}?\bref\s?=\s?${QUOTE}((?:[\w./-]|\\_){1,100})${QUOTE})?`,
  "g",
);

export function* findInstalls(text: string): Generator<{ link: string; start: number; end: number }> {
  for (const { 0: call, 1: forge = "github", 2: written = "", 3: byName, index } of text.matchAll(CALL)) {
    // What follows the name is a folder, a ref, a pull request, or `*release` for the latest.
    const [, repository, inName] = /^([\w.-]+\/[\w.-]+)[^@#]*(?:@([^*]+)$)?/.exec(unescapeAddress(written)) ?? [];
    const ref = inName ?? (byName && unescapeAddress(byName));
    if (repository)
      yield {
        link: `https://${SITES[forge]}/${repository}${ref && ref !== "HEAD" ? `@${ref}` : ""}`,
        start: index,
        end: index + call.length,
      };
  }
}
