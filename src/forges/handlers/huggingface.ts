import * as v from "valibot";
import { reservedFirst } from "../grammar.ts";
import type { ForgeHandler } from "../handler.ts";
import { commitId, reading } from "../readers.ts";

const AREA = /^(datasets|spaces|kernels)\//;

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
  reject: reservedFirst(
    "api blog chat collections docs enterprise join learn login models new oauth organizations papers posts settings tasks",
  ),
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
    };
  },
  examples: {
    "/lab/tagger/tree/main": "lab/tagger",
    "/datasets/lab/letters/blob/main/a.csv": "datasets/lab/letters",
    "/datasets/lab": null,
    "/docs/hub/index": null,
  },
};
