import * as v from "valibot";
import { decodePath } from "../../base/text/addresses.ts";
import { linkedPath, metaContent } from "../clues.ts";
import { anyOf } from "../grammar.ts";
import type { ForgeHandler } from "../handler.ts";
import { advertisedOrigin, bareAddress, reading, unescapeHtml } from "../readers.ts";
import { type Scene, selectedLines, treeAt } from "../scene.ts";

const ACTIONS =
  anyOf(`atom blame blob blob_plain blobdiff commit commitdiff forks heads history log patch remotes rss search
  shortlog snapshot summary tag tags tree`);
const SEGMENT = "[\\w.+~%@-]+";

const summary = v.pipe(v.string(), v.regex(/<meta name="generator" content="gitweb\//));

const tip = reading(v.pipe(v.string(), v.includes("<feed")), (feed) => ({
  commit: /<id>[^<]{0,2000}?(?:h=|\/commitdiff\/|\/commit\/)([0-9a-f]{40})<\/id>/.exec(feed)?.[1],
}));

/** Gitweb separates parameters with semicolons, which URLSearchParams does not know. */
const queryOf = ({ search }: URL) => new URLSearchParams(search.replaceAll(";", "&"));

/** `{action}/{ref}:/{path}`, where each part may be missing and the ref may follow `{parent}..`. */
const PATH_FORM = new RegExp(`^(?:(${ACTIONS})(?:/|$))?(?:[^:]*\\.\\.)?([^:]*)(?::/?(.*))?$`, "s");

function scene(rest: string, address: URL): Scene | undefined {
  const query = queryOf(address);
  const [, inPath, ref, file] = PATH_FORM.exec(rest) ?? [];
  const action = query.get("a") ?? inPath;
  const path = query.get("f") ?? file ?? "";
  const object = query.get("h") || ref;
  if (object && action === "tag") return { kind: "release", tag: object };
  if (object && ["commit", "commitdiff", "patch"].includes(action ?? "")) return { kind: "commit", name: object };
  // Beside a path, and for a blob, `h` is the file's or folder's own id.
  const name = query.get("hb") || (path || action?.startsWith("blob") ? ref : object);
  if (name || path) return treeAt(name, path, selectedLines(address, /^#l(\d+)$/));
  return action === undefined || action === "summary" ? { kind: "home" } : undefined;
}

export const gitweb: ForgeHandler = {
  type: "gitweb",
  name: "gitweb",
  pattern: new RegExp(`^(${SEGMENT}(?:/${SEGMENT})*?)(?:/${ACTIONS}(?:/|$)|(?<=\\.git)/(?!\\.git)|$)`),
  reject: /^(?:static\/|(?:gitweb|index)\.cgi$)/,
  exactPaths: true,
  route: (address) => queryOf(address).get("p") ?? undefined,
  setup(base, path) {
    // The query form works on every install. The path form has to be turned on.
    const url = `${base}${base.endsWith(".cgi") ? "" : "/"}?p=${encodeURIComponent(decodePath(path)).replaceAll("%2F", "/")}`;
    const unadvertised = `git://${new URL(base).hostname}/${path}`;
    const record = reading(summary, (html) => {
      const rows = html.matchAll(/<tr class="metadata_url"><td>[^<]{0,40}<\/td><td>([^<]{1,2000})/g);
      const clones = Array.from(rows, ([, text = ""]) => unescapeHtml(text).trim());
      const secure = clones.find((clone) => clone.startsWith("https:"));
      const advertised = advertisedOrigin(secure ? [secure] : clones) ?? unadvertised;
      const origin = base.startsWith("https:") ? advertised.replace(/^http:/, "https:") : advertised;
      return { url, origin, isPublic: true, gitUrl: bareAddress(origin) };
    });
    return {
      url,
      origin: unadvertised,
      api: { url: `${url};a=summary`, format: "text", reply: record },
      tip: () => ({ url: `${url};a=atom`, format: "text", reply: tip }),
    };
  },
  scene,
  recognise(page, address) {
    if (!metaContent(page, "generator")?.startsWith("gitweb/")) return undefined;
    const home = address.search ? undefined : linkedPath(page, ".page_header > a:not([title])", address);
    return (home ?? address.pathname).replace(/\/$/, "");
  },
  versionExamples: {
    ";a=summary": "home",
    ";a=tags": ["default"],
    ";a=blob;f=a.c;h=99999#l3": ["default", "a.c", "3"],
    ";a=tree;f=src;h=99999;hb=refs/heads/fix/x": ["fix/x", "src"],
    ";a=blob;f=a.c;hb=v1#l3": ["v1", "a.c", "3"],
    ";a=shortlog;h=refs/tags/v1": ["v1"],
    ";a=commitdiff;h=1a2b3c4": ["1a2b3c4"],
    ";a=snapshot;h=v1;sf=tgz": ["v1"],
    "/blob/v1:/a.c#l3": ["v1", "a.c", "3"],
    "/fix/x:/src/": ["fix/x", "src"],
    "/commit/1a2b3c4": ["1a2b3c4"],
  },
  examples: {
    "/?p=tool.git;a=blob;f=src/a.c;hb=HEAD#l4": "tool.git",
    "/?a=summary&p=lab/tool.git": "lab/tool.git",
    "/lab/tool/shortlog/refs/heads/main": "lab/tool",
    "/tool.git/main:/README": "tool.git",
    "/?p=../secret": null,
    "/?a=project_list": null,
    "/static/gitweb.css": null,
  },
};
