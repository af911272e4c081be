import { metaContent } from "../clues.ts";
import type { ForgeHandler } from "../handler.ts";
import { github, githubAccess, githubOwners } from "./github.ts";

export const githubEnterprise: ForgeHandler = {
  ...github,
  type: "github-enterprise",
  name: "GitHub Enterprise Server",
  // No crawler lists these sites, so either spelling is as likely as the other.
  twinIsRare: false,
  apiCallsAnHour: undefined,
  setup: (base, path) => githubAccess(base, path, `${base}/api/v3`),
  owners: githubOwners((base) => `${base}/api/v3`),
  recognise: (page) =>
    (metaContent(page, "expected-hostname") ?? metaContent(page, "github-keyboard-shortcuts")) ? "" : undefined,
  readPage(facts, pagePath) {
    // In private mode, "public" means only that every employee may look.
    const claim = github.readPage(facts, pagePath);
    return claim?.visibility === "public" ? { path: claim.path } : claim;
  },
  examples: { "/optics/lenses/pull/4": "optics/lenses", "/gist/ada": null, "/optics": null },
};
