import { metaContent } from "../clues.ts";
import type { ForgeHandler } from "../handler.ts";
import { gitlab } from "./gitlab.ts";

/** A GitLab whose project record also says `vcs_type`, which GitLab's reader already understands. */
export const heptapod: ForgeHandler = {
  ...gitlab,
  type: "heptapod",
  name: "Heptapod",
  // The archive takes whatever a GitLab announces for git, and most here is Mercurial.
  webhook: undefined,
  recognise: (page, address) =>
    metaContent(page, "og:site_name") === "Heptapod" ? (gitlab.recognise(page, address) ?? "") : undefined,
  examples: { "/fluid/dyn/-/tree/branch/default": "fluid/dyn", "/explore/projects": null },
};
