import { metaContent } from "../clues.ts";
import { OWNER_AND_NAME, reservedFirst } from "../grammar.ts";
import type { ForgeHandler } from "../handler.ts";
import { readScene } from "../scene.ts";
import { gitea, giteaGrammar } from "./gitea.ts";

export const gogs: ForgeHandler = {
  type: "gogs",
  name: "Gogs",
  webhook: { ...gitea.webhook, receiver: "gogs" },
  pattern: OWNER_AND_NAME,
  reject: reservedFirst(`- admin api assets avatar commits create css debug explore help img install issues js less new
    org plugins pulls raw repo stars template user`),
  // The record is Gitea's, but branches and commits need a token.
  setup: (base, path) => ({ ...gitea.setup(base, path), tip: undefined, commit: undefined, history: undefined }),
  recognise: (page) =>
    /gogs\s*$/i.test(metaContent(page, "keywords") ?? "") ? (metaContent(page, "_suburl") ?? "") : undefined,
  scene: (rest, page) => readScene(giteaGrammar, rest, page),
  versionExamples: {
    "/releases": ["default"],
    "/wiki/Home": "wiki",
    "/src/fix/x/src": ["fix/x", "src"],
    "/src/v1/a.c#L3-L9": ["v1", "a.c", "3-9"],
    "/raw/v1/a.c": ["v1", "a.c"],
    "/commits/v1": ["v1"],
    "/commit/1a2b3c4": ["1a2b3c4"],
    "/archive/v1.zip": ["v1"],
  },
  examples: { "/ada/notes/src/v1.0/go.mod": "ada/notes", "/explore/repos": null },
};
