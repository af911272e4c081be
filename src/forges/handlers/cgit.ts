import * as v from "valibot";
import { linkedPath, metaContent } from "../clues.ts";
import { anyOf } from "../grammar.ts";
import type { ForgeHandler } from "../handler.ts";
import { advertisedOrigin, reading, unescapeHtml } from "../readers.ts";

const PAGES = anyOf("about atom blame blob commit diff log patch plain rawdiff refs snapshot stats summary tag tree");
const SEGMENT = "[\\w.+~%@-]+";
const UP_TO_SUFFIX = `${SEGMENT}(?:/(?!${PAGES}(?:/|$))${SEGMENT})*?(?<=\\.git)(?=/|$)`;
const UP_TO_PAGE = `${SEGMENT}(?:/${SEGMENT})*?(?=/${PAGES}(?:/|$)|$)`;

/** A bot filter's page must not pass for a summary. */
const summary = v.pipe(v.string(), v.regex(/<div id=['"]cgit['"]|content=['"]cgit /));

export const cgit: ForgeHandler = {
  type: "cgit",
  name: "cgit",
  pattern: new RegExp(`^(${UP_TO_SUFFIX}|${UP_TO_PAGE})`),
  reject: /^(?:cgit\.(?:cgi|css|js|png)|favicon\.ico|robots\.txt)$/,
  exactPaths: true,
  route: ({ searchParams }) => searchParams.get("r") ?? searchParams.get("url") ?? undefined,
  setup(base, path) {
    const url = `${base}/${path}`;
    const record = reading(summary, (html) => {
      // An index of a folder of repositories has the same kind of address, but no tabs of a repository.
      if (!/>summary<\/a>/.test(html)) return null;
      const clones = Array.from(
        html.matchAll(/<(?:a|link) rel=['"]vcs-git['"] href=['"]([^'"]{1,2000})/g),
        ([, href = ""]) => unescapeHtml(href),
      );
      return { url, origin: advertisedOrigin(clones) ?? url, isPublic: true };
    });
    return { url, origin: url, gitUrl: url, api: { url: `${url}/`, format: "text", reply: record } };
  },
  recognise(page, address) {
    if (!metaContent(page, "generator")?.startsWith("cgit ") && !page.querySelector("div#cgit")) return undefined;
    // A repository's heading links to the index first. The index's own tab does the same.
    return (linkedPath(page, "#header td.main a, table.tabs a", address) ?? "").replace(/\/$/, "");
  },
  examples: {
    "/tool": "tool",
    "/pub/scm/tool.git/tree/src/log?h=next#n4": "pub/scm/tool.git",
    "/pub/tool/log/": "pub/tool",
    "/tool/tree/vendor/other.git": "tool",
    "/?r=pub/tool.git&p=log": "pub/tool.git",
    "/": null,
    "/cgit.css": null,
  },
};
