import { metaContent } from "../clues.ts";
import type { ForgeHandler } from "../handler.ts";
import { type Grammar, L_LINES, PACKED, readScene } from "../scene.ts";

const grammar: Grammar = {
  commit: /^commit\/(.+?)(?:\.patch)?$/s,
  release: [/^refs\/download\/(.+)\/[^/]+$/s, /^refs\/(?!rss\.xml$)(.+)/s],
  attachment: /^refs\/download\/./,
  // Only these two views put `item` between the ref and the path.
  tree: [
    /^(?:tree|log)\/(.+?)\/item(?:\/(.*))?$/s,
    /^log\/(.+)\/rss\.xml$/s,
    new RegExp(`^archive/(.+?)${PACKED}$`, "s"),
  ],
  code: /^(?:tree|blob|blame|log(?!\/rss\.xml$))\/(.+)/s,
  lines: L_LINES,
};

export const sourcehut: ForgeHandler = {
  type: "sourcehut",
  name: "SourceHut",
  pattern: /^(~[\w.-]+\/[\w.-]+)(?:\/|$)/,
  // The API takes a token, so git alone speaks for the repository.
  setup: (base, path) => ({ url: `${base}/${path}`, origin: `${base}/${path}`, gitUrl: `${base}/${path}` }),
  scene: (rest, page) => readScene(grammar, rest, page),
  recognise(page, address) {
    // Other forges send the same metas, but their owners do not start with a tilde.
    return metaContent(page, "vcs") === "git" && metaContent(page, "forge:summary") && address.pathname.startsWith("/~")
      ? ""
      : undefined;
  },
  versionExamples: {
    "/refs": ["default"],
    "/log/rss.xml": ["default"],
    "/tree/fix/x/item/item/a.c#L3-9": ["fix/x", "item/a.c", "3-9"],
    "/tree/v1/a.c": ["v1", "a.c"],
    "/blame/main/src/item/a.c": ["main", "src/item/a.c"],
    "/blob/v1/a.c": ["v1", "a.c"],
    "/log/v1": ["v1"],
    "/log/v1/item/a.c": ["v1", "a.c"],
    "/commit/1a2b3c4.patch": ["1a2b3c4"],
    "/refs/v1": ["v1"],
    "/refs/download/v1/quill.zip": ["v1"],
    "/archive/v1.tar.gz": ["v1"],
  },
  examples: {
    "/~ada/quill/tree/main/item/ink.c": "~ada/quill",
    "/%7Eada/quill": "~ada/quill",
    "/~ada": null,
    "/ada/quill": null,
  },
};
