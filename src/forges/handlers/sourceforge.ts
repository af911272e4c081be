import * as v from "valibot";
import { anyOf } from "../grammar.ts";
import type { Endpoint, ForgeHandler } from "../handler.ts";
import { optionalDate, reading } from "../readers.ts";
import { type Grammar, readScene } from "../scene.ts";

const SYSTEMS = ["git", "hg", "svn"] as const;

const project = v.object({
  shortname: v.pipe(v.string(), v.regex(/^[\w./-]+$/)),
  private: v.boolean(),
  tools: v.array(v.object({ name: v.string(), mount_point: v.string() })),
});

const tip = reading(
  v.object({ commits: v.array(v.object({ id: v.string(), committed_date: optionalDate })) }),
  ({ commits: [newest] }) => ({
    commit: newest?.id,
    committedAt: newest?.committed_date,
  }),
);

/** A `~` ends a ref that has slashes. Subversion's numbered revisions come without `ci`. */
const grammar: Grammar = {
  commit: [/^ci\/([^/]+)$/, /^ci\/(.+)\/~$/s, /^(\d+)$/],
  tree: [
    /^ci\/(.+?)\/~\/(?:tree(?:\/(.*))?|log|tarball)$/s,
    /^ci\/([^/]+)\/(?:tree(?:\/(.*))?|log|tarball)$/s,
    /^(\d+)\/tree(?:\/(.*))?$/s,
  ],
  lines: /^#l(\d+)$/,
  isRendered: (rest) => /\.(?:md|markdown|mdown|mkdn?|re?st|textile|creole)$/i.test(rest),
};

/** The pages of a project's repositories, git's first. */
export const codeMounts = (base: string, name: string): Endpoint<string[]> => ({
  url: `${base}/rest/p/${name}`,
  reply: reading(project, ({ shortname, tools }) =>
    SYSTEMS.flatMap((system) => tools.filter(({ name }) => name === system)).map(
      ({ mount_point }) => `${base}/p/${shortname}/${encodeURIComponent(mount_point)}`,
    ),
  ),
});

export const sourceforge: ForgeHandler = {
  type: "sourceforge",
  name: "SourceForge",
  webhook: {
    receiver: "sourceforge",
    settings: (url) => url.replace(/[^/]+$/, "admin/$&/webhooks"),
    // It knows no other mount, and saves Subversion under another origin than the one that is checked here.
    takes: ({ url, vcs }) => /\/p\/[^/]+\/code$/.test(url) && vcs !== "svn",
  },
  pattern: /^([pu]\/[\w.-]+\/[\w.-]+)(?:\/|$)/,
  // Any tool can be mounted under any name. The usual ones are left out here, and the project's record settles the rest.
  reject: new RegExp(
    `/${anyOf("_list activity admin blog bugs discussion feature-requests files mailman news patches profile reviews search support-requests tickets wiki")}$`,
    "i",
  ),
  setup(base, path) {
    const [area, name, mount = ""] = path.split("/");
    // The crawler records Mercurial mounts under http.
    const originOf = (vcs: string, place: string) => `${vcs === "hg" ? "http" : "https"}://${vcs}.code.sf.net/${place}`;
    const record = reading(project, (reply) => {
      const tool = reply.tools.find(({ mount_point }) => mount_point.toLowerCase() === mount.toLowerCase());
      const vcs = SYSTEMS.find((system) => system === tool?.name);
      if (!tool || !vcs) return null;
      const place = `${area}/${reply.shortname.replace(/^u\//, "")}/${tool.mount_point}`;
      return { url: `${base}/${place}`, origin: originOf(vcs, place), vcs, isPublic: !reply.private };
    });
    return {
      url: `${base}/${path}`,
      origin: originOf(SYSTEMS.find((system) => system === mount) ?? "git", path),
      gitUrl: originOf("git", path),
      api: { url: `${base}/rest/${area}/${name}`, reply: record },
      tip: () => ({ url: `${base}/rest/${path}/commits?limit=1`, reply: tip }),
    };
  },
  scene: (rest, page) => readScene(grammar, rest, page),
  versionExamples: {
    "/merge-requests/": ["default"],
    "/ci/v1/tree/": ["v1"],
    "/ci/v1/tree/a.c#l3": ["v1", "a.c", "3"],
    "/ci/fix/x/~/tree/src/": ["fix/x", "src"],
    "/ci/v1/log/": ["v1"],
    "/ci/1a2b3c4/": ["1a2b3c4"],
    "/ci/v1/tarball": ["v1"],
  },
  examples: {
    "/p/plotter/code/ci/master/tree/": "p/plotter/code",
    "/p/plotter/bugs/12/": null,
    "/projects/plotter/files": null,
  },
};
