import * as v from "valibot";
import { anyOf, reservedFirst } from "../grammar.ts";
import type { ForgeHandler } from "../handler.ts";
import { commitId, reading } from "../readers.ts";
import { type Grammar, L_LINES, readScene } from "../scene.ts";

const AREA = /^(datasets|spaces|kernels)\//;

const SITE_PAGES = reservedFirst(
  "api blog chat collections docs enterprise join learn login models new oauth organizations papers posts settings tasks",
);
const OWNER_PAGES = anyOf("activity buckets collections datasets kernels models papers spaces");
/** In a name's place, these follow an early repository that has no owner in its address. */
const VIEWS = anyOf("blame blob commit commits discussions raw resolve tree");

const grammar: Grammar = {
  commit: /^commit\/([^/]+?)(?:\.diff)?$/,
  code: /^(?:tree|blob|blame|raw|resolve|edit|commits)\/(.+)/s,
  lines: L_LINES,
};

const shape = v.object({
  id: v.pipe(v.string(), v.regex(/^[\w.-]+(?:\/[\w.-]+)?$/)),
  private: v.boolean(),
  gated: v.optional(v.union([v.boolean(), v.string()]), false),
  sha: v.nullish(commitId),
});

export const huggingface: ForgeHandler = {
  type: "huggingface",
  name: "Hugging Face",
  pattern: /^((?:(?:datasets|spaces|kernels)\/|(?!(?:datasets|spaces|kernels)\/))[\w.-]+\/[\w.-]+)(?:\/|$)/,
  reject: new RegExp(`${SITE_PAGES.source}|^[^/]+/${OWNER_PAGES}$|/${VIEWS}$`, "i"),
  setup(base, path) {
    const area = AREA.exec(path)?.[1];
    const api = `${base}/api/${area ? path : `models/${path}`}`;
    // `lastModified` is a commit's date, which proves nothing. A gated repository cannot be cloned by the archive.
    const record = reading(shape, (reply) => {
      const url = `${base}/${area ? `${area}/` : ""}${reply.id}`;
      return { url, origin: url, isPublic: !reply.private && !reply.gated };
    });
    return {
      url: `${base}/${path}`,
      origin: `${base}/${path}`,
      gitUrl: `${base}/${path}`,
      api: { url: api, reply: record },
      tip: () => ({ url: api, reply: reading(shape, ({ sha }) => ({ commit: sha ?? undefined })) }),
      commit: (name) => ({
        url: `${api}/revision/${encodeURIComponent(name)}`,
        reply: reading(v.object({ sha: commitId }), ({ sha }) => sha),
      }),
    };
  },
  scene: (rest, page) => readScene(grammar, rest, page),
  versionExamples: {
    "/discussions/2": ["default"],
    "/tree/v1": ["v1"],
    "/tree/fix%2Fx/src": ["fix/x", "src"],
    "/blob/v1/a.c#L3-L9": ["v1", "a.c", "3-9"],
    "/resolve/1a2b3c4/a.c?download=true": ["1a2b3c4", "a.c"],
    "/commits/v1": ["v1"],
    "/commit/1a2b3c4": ["1a2b3c4"],
  },
  examples: {
    "/lab/tagger/tree/main": "lab/tagger",
    "/datasets/lab/letters/blob/main/a.csv": "datasets/lab/letters",
    "/datasets/lab": null,
    "/datasets/lab/models": "datasets/lab/models",
    "/google/models": null,
    "/google/activity/all": null,
    "/gpt2/tree/main": null,
    "/docs/hub/index": null,
  },
};
