import { metaContent } from "../clues.ts";
import { OWNER_AND_NAME, reservedFirst } from "../grammar.ts";
import type { ForgeHandler } from "../handler.ts";
import { gitea } from "./gitea.ts";

export const gogs: ForgeHandler = {
  type: "gogs",
  name: "Gogs",
  pattern: OWNER_AND_NAME,
  reject: reservedFirst(`- admin api assets avatar commits create css debug explore help img install issues js less new
    org plugins pulls raw repo stars template user`),
  // The record is Gitea's, but branches and commits need a token.
  setup: (base, path) => ({ ...gitea.setup(base, path), tip: undefined, commit: undefined }),
  recognise: (page) =>
    /gogs\s*$/i.test(metaContent(page, "keywords") ?? "") ? (metaContent(page, "_suburl") ?? "") : undefined,
  examples: { "/ada/notes/src/v1.0/go.mod": "ada/notes", "/explore/repos": null },
};
