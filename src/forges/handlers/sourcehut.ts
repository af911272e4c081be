import { metaContent } from "../clues.ts";
import type { ForgeHandler } from "../handler.ts";
import { L_LINES, readScene } from "../scene.ts";

const grammar = {
  commit: /^commit\/(.+)/s,
  release: /^refs\/(?!rss\.xml$)(.+)/s,
  code: /^(?:tree|blame)\/(.+)/s,
  lines: L_LINES,
};

export const sourcehut: ForgeHandler = {
  type: "sourcehut",
  name: "SourceHut",
  pattern: /^(~[\w.-]+\/[\w.-]+)(?:\/|$)/,
  // The API takes a token, so git alone speaks for the repository.
  setup: (base, path) => ({ url: `${base}/${path}`, origin: `${base}/${path}`, gitUrl: `${base}/${path}` }),
  scene: (rest, page) => readScene(grammar, rest.replace(/^((?:tree|blame)\/.+?)\/item(?=\/|$)/s, "$1"), page),
  recognise(page, address) {
    // Other forges send the same metas, but their owners do not start with a tilde.
    return metaContent(page, "vcs") === "git" && metaContent(page, "forge:summary") && address.pathname.startsWith("/~")
      ? ""
      : undefined;
  },
  examples: {
    "/~ada/quill/tree/main/item/ink.c": "~ada/quill",
    "/%7Eada/quill": "~ada/quill",
    "/~ada": null,
    "/ada/quill": null,
  },
};
