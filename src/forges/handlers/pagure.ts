import * as v from "valibot";
import { pathBefore } from "../clues.ts";
import { anyOf, reservedFirst } from "../grammar.ts";
import type { ForgeHandler } from "../handler.ts";
import { commitId, reading } from "../readers.ts";
import { type Grammar, readScene, type Scene, selectedLines, treeAt } from "../scene.ts";

/** `/{namespace}/{name}` and `/{name}/{page}` have the same shape, so the pages have to be known. */
const PAGES = anyOf(`activity adddeploykey addgroup adduser archive blame blob boards branches c commits diff
  edit forks history issue issues new_issue pull-request pull-requests raw releases
  report roadmap settings stargazers stats tag tags token tree upload watchers`);
const NAME = "[\\w.+-]+";

const tip = reading(v.object({ default: v.record(v.string(), commitId) }), (reply) => ({
  commit: Object.values(reply.default)[0],
}));

const grammar: Grammar = {
  commit: /^c\/([^/]+?)(?:\.patch|\.diff)?$/,
  tree: [/^(?:blob|raw|edit)\/(.+?)\/f(?:\/(.*))?$/s, /^archive\/(.+)\/[^/]+$/s],
  code: /^(?:blob|raw|tree|commits)\/(.+)/s,
  lines: /^#_(\d+)(?:-(\d+))?$/,
  // A heading with no Latin letter or digit gets an anchor such as `#_1`.
  isRendered: (rest, { searchParams }) => /^blob\/.+\.(?:md|mk|markdown|rst)$/s.test(rest) && !searchParams.has("text"),
};

function scene(rest: string, page: URL): Scene | undefined {
  const path = /^(?:blame|history)\/(.+)/s.exec(rest)?.[1];
  if (path) return treeAt(page.searchParams.get("identifier"), path, selectedLines(page, grammar.lines));
  return readScene(grammar, rest, page);
}

export const pagure: ForgeHandler = {
  type: "pagure",
  name: "Pagure",
  pattern: new RegExp(`^((?:forks?/${NAME}/)?${NAME}(?:/(?!${PAGES}(?:/|$))${NAME})?)(?:/|$)`, "i"),
  reject: new RegExp(
    `${
      reservedFirst(`about admin api browse c commits dashboard docs group groups issues login logout new projects pull-requests
    pv releases requests search settings ssh_info static theme tickets tree user users wait`).source
    }|^forks?(?:/[^/]+)?$`,
    "i",
  ),
  probe: "api/0/version",
  setup(base, path) {
    // Pages and the API say `fork/`. Git and the crawler say `forks/`.
    const asPage = (name: string) => name.replace(/^forks\//i, "fork/");
    const origin = `${base}/${path.replace(/^fork\//i, "forks/")}`;
    const api = `${base}/api/0/${asPage(path)}`;
    // `date_modified` does not move on a push, so it is not read.
    const record = reading(v.object({ fullname: v.pipe(v.string(), v.regex(/^[\w.+/-]+$/)) }), ({ fullname }) => ({
      url: `${base}/${asPage(fullname)}`,
      origin: `${base}/${fullname}`,
      isPublic: true,
    }));
    return {
      url: `${base}/${asPage(path)}`,
      origin,
      gitUrl: `${origin}.git`,
      api: { url: api, reply: record },
      tip: () => ({ url: `${api}/git/branches?with_commits=1`, reply: tip }),
    };
  },
  scene,
  recognise(page, address) {
    if (!page.querySelector('.repo-body-container, a[href="https://pagure.io/pagure"]')) return undefined;
    return pathBefore("/static/", page, 'script[src]:not([src*="/theme/"])', address) ?? "";
  },
  versionExamples: {
    "/releases": ["default"],
    "/tree/fix/x": ["fix/x"],
    "/blob/fix/x/f/f/a.c#_3-9": ["fix/x", "f/a.c", "3-9"],
    "/raw/v1/f/a.c": ["v1", "a.c"],
    "/blame/a.c?identifier=v1": ["v1", "a.c"],
    "/history/a.c": ["default", "a.c"],
    "/commits/v1": ["v1"],
    "/c/1a2b3c4?branch=main": ["1a2b3c4"],
    "/archive/v1/koji-v1.tar.gz": ["v1"],
  },
  examples: {
    "/koji": "koji",
    "/koji/blob/main/f/setup.py": "koji",
    "/neuro/atlas/issues": "neuro/atlas",
    "/fork/ada/koji/c/1a2b3c": "fork/ada/koji",
    "/fork/ada/neuro/atlas": "fork/ada/neuro/atlas",
    "/koji/activity/": "koji",
    "/fork/ada": null,
    "/user/ada": null,
  },
};
