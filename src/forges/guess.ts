import type { Site } from "./sites.ts";

/** Each clue is tried on the host and path together. The first that fits gives the type. */
const CLUES: [RegExp, string][] = [
  [/^([^/]+\/cgit(?:\.cgi)?)\//, "cgit"],
  [/^([^/]+(?:\/cgi-bin)?\/gitweb(?:\.cgi)?)[/?]/, "gitweb"],
  [/^([^/]+\/gitlab)\/[^/]+\/./, "gitlab"],
  [/^(?:[^/]*[.-])?heptapod[.-]/, "heptapod"],
  [/^(?:[^/]*[.-])?gitlab\d*[.-](?!(?:com|io)\/)|\/-\/(?:tree|blob|commit|tags|releases|raw|archive)\//, "gitlab"],
  [/^forgejo[.-]/, "forgejo"],
  [/^gitea[.-]|\/src\/(?:branch|tag|commit)\//, "gitea"],
  [/^gogs[.-]/, "gogs"],
  [/^pagure[.-]/, "pagure"],
  [/^cgit[.-]/, "cgit"],
  [/^gitweb[.-]|^[^/]+\/\?p=[^;&]+\.git/, "gitweb"],
  [/^github\.(?!(?:com|io|blog|dev)\/)[^/]+\.[^/]+\//, "github-enterprise"],
  [/^git\.[^/]+\.[^/]+\/~/, "sourcehut"],
  [/^(?:git|forge|[\w-]+git)\.[^/]+\.[^/]+\//, "gitlab"],
];

/** The site of an address that looks like a forge's. It is a guess, for the user to confirm before anything is sent. */
export function guessSite({ protocol, host, pathname, search }: URL): Site | undefined {
  // A forge's own company also has hosts for its manuals and its users' pages.
  if (/\.(?:gitlab|github|gitea)\.(?:com|io)$/.test(host)) return undefined;
  const address = host + pathname + search;
  for (const [clue, type] of CLUES) {
    const found = clue.exec(address);
    if (found) return { base: `${protocol}//${found[1] ?? host}`, type };
  }
  return undefined;
}
