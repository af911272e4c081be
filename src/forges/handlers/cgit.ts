import * as v from "valibot";
import { decodePath } from "../../base/text/addresses.ts";
import { linkedPath, metaContent } from "../clues.ts";
import { anyOf, withoutGitSuffix } from "../grammar.ts";
import type { ForgeHandler } from "../handler.ts";
import { advertisedOrigin, reading, unescapeHtml } from "../readers.ts";
import { PACKED, type Scene, selectedLines, treeAt } from "../scene.ts";

const PAGES = anyOf("about atom blame blob commit diff log patch plain rawdiff refs snapshot stats summary tag tree");
const SEGMENT = "[\\w.+~%@-]+";
const UP_TO_SUFFIX = `${SEGMENT}(?:/(?!${PAGES}(?:/|$))${SEGMENT})*?(?<=\\.git)(?=/|$)`;
const UP_TO_PAGE = `${SEGMENT}(?:/${SEGMENT})*?(?=/${PAGES}(?:/|$)|$)`;

/** A bot filter's page must not pass for a summary. */
const summary = v.pipe(v.string(), v.regex(/<div id=['"]cgit['"]|content=['"]cgit /));

/** A download is named after its ref, after the repository and its ref, or so with the ref's `v` left out. */
function download(file: string, address: URL): Scene {
  const name = file.replace(new RegExp(`${PACKED}$`), "");
  const folder = /([^/=]+)\/snapshot\//.exec(decodePath(address.pathname + address.search))?.[1] ?? "";
  const repository = withoutGitSuffix(folder);
  const short = name.startsWith(repository) ? name.slice(repository.length).replace(/^[-_]+/, "") : "";
  return short ? { kind: "tree", names: [short, `v${short}`, `V${short}`, name], path: "" } : treeAt(name);
}

function scene(rest: string, address: URL): Scene | undefined {
  const query = address.searchParams;
  const [first, ...below] = rest.split("/");
  const view = first || query.get("p") || "summary";
  const path = below.join("/") || (query.get("path") ?? "");
  // The `id` of a blob is the file's own, and no version's.
  const name = view === "blob" && query.has("id") ? undefined : query.get("id") || query.get("h");
  if (["tree", "plain", "blame", "blob", "log"].includes(view))
    return treeAt(name, path, selectedLines(address, /^#n(\d+)$/));
  if (!name) return view === "snapshot" ? download(path, address) : view === "summary" ? { kind: "home" } : undefined;
  if (view === "tag") return { kind: "release", tag: name };
  return ["commit", "diff", "rawdiff", "patch"].includes(view) ? { kind: "commit", name } : treeAt(name);
}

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
  scene,
  recognise(page, address) {
    if (!metaContent(page, "generator")?.startsWith("cgit ") && !page.querySelector("div#cgit")) return undefined;
    // A repository's heading links to the index first. The index's own tab does the same.
    return (linkedPath(page, "#header td.main a, table.tabs a", address) ?? "").replace(/\/$/, "");
  },
  versionExamples: {
    "/": "home",
    "/refs/": ["default"],
    "/tree/a.c#n3": ["default", "a.c", "3"],
    "/?h=fix/x": ["fix/x"],
    "/tree/src?h=fix/x": ["fix/x", "src"],
    "/tree/a.c?h=main&id=1a2b3c4#n3": ["1a2b3c4", "a.c", "3"],
    "/plain/a.c?h=v1": ["v1", "a.c"],
    "/log/?h=v1": ["v1"],
    "/commit/?id=1a2b3c4": ["1a2b3c4"],
    "/tag/?h=v1": ["v1"],
    "/snapshot/tool-1.tar.gz": ["v1"],
    "/snapshot/v1.zip": ["v1"],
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
