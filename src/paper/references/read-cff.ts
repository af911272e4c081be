import { FAILSAFE_SCHEMA, load, Type } from "js-yaml";
import * as v from "valibot";
import { excerpt, fail, ok, type Result } from "../../base/net/result.ts";
import { MAX_METADATA_BYTES } from "../../engine/cite/metadata-file.ts";
import {
  dayIn,
  doiIn,
  isMapping,
  lenient,
  type Metadata,
  type MetadataProblem,
  ownDois,
  some,
  words,
} from "./metadata.ts";
import type { Author } from "./reference.ts";

/** Scalars stay text, or `version: 1.10` would become 1.1. */
const SCHEMA = FAILSAFE_SCHEMA.extend({
  implicit: [
    new Type("tag:yaml.org,2002:null", {
      kind: "scalar",
      resolve: (text) => /^(?:~|null)?$/.test(text ?? ""),
      construct: () => null,
    }),
    new Type("tag:yaml.org,2002:merge", { kind: "scalar", resolve: (text) => text === "<<" }),
  ],
  explicit: ["int", "float", "bool", "timestamp"].map(
    (name) => new Type(`tag:yaml.org,2002:${name}`, { kind: "scalar" }),
  ),
});

const MAX_EXPANDED = 4 * MAX_METADATA_BYTES;

/** Aliases are shared, not copied, so a bomb is harmless until it is walked. This walk has a bound. */
function expandsTooFar(document: unknown): boolean {
  const ahead = [document];
  let size = 0;
  while (ahead.length > 0 && size <= MAX_EXPANDED) {
    const value = ahead.pop();
    if (typeof value === "string") size += value.length;
    else if (value instanceof Object) for (const inner of Object.values(value)) size += Math.sign(ahead.push(inner));
  }
  return size > MAX_EXPANDED;
}

const author = v.pipe(
  v.object({
    "family-names": words,
    "given-names": words,
    "name-particle": words,
    "name-suffix": words,
    name: words,
    alias: words,
  }),
  v.transform((names): Author | undefined => {
    const { "family-names": family, "given-names": given, "name-particle": particle, "name-suffix": suffix } = names;
    if (family) return { family, given, particle, suffix };
    const literal = names.name ?? given ?? names.alias;
    return literal ? { literal } : undefined;
  }),
);

const work = {
  title: words,
  doi: words,
  identifiers: some(v.object({ type: words, value: words, description: words })),
};
const shape = v.object({
  ...work,
  authors: some(author),
  license: some(words),
  version: words,
  "date-released": words,
  "preferred-citation": lenient(v.object({ ...work, type: words, url: words })),
});

const doisOf = ({ doi, identifiers }: Pick<v.InferOutput<typeof shape>, "doi" | "identifiers">) =>
  [doi, ...identifiers.map((each) => (each?.type === "doi" ? each.value : undefined))].flatMap(
    (text) => doiIn(text) ?? [],
  );

/** A number with dots that is no part of a DOI, or a whole one that is called a version. */
const VERSION_IN_WORDS =
  /(?<=(?:^|[\s(:])v?)\d+(?:\.\d+)+(?:-?[a-z]+(?:\.?\d+)?)?(?![\w/]|\.\d)|(?<=\b(?:v|(?:version|release):? v?))\d+\b(?!\.\d)/i;

/** A DOI is that of the file's version, unless its description names another, or all of them. */
function versionOfDoi(doi: string, { identifiers, version }: v.InferOutput<typeof shape>): string | undefined {
  const description = identifiers.find((each) => each?.description && doiIn(each.value) === doi)?.description ?? "";
  const named = VERSION_IN_WORDS.exec(description)?.[0];
  return named ?? (/\bconcept\b|\ball (?:\w+ )?(?:versions|releases)\b/i.test(description) ? undefined : version);
}

export function readCff(text: string): Result<Metadata, MetadataProblem> {
  let document: unknown;
  try {
    document = load(text, { schema: SCHEMA });
  } catch (error) {
    return fail({
      problem: "syntax",
      detail: excerpt(error instanceof Error ? (error.message.split("\n")[0] ?? "") : ""),
    });
  }
  if (expandsTooFar(document)) return fail({ problem: "expands" });
  if (!isMapping(document)) return fail({ problem: "shape" });

  const file = v.parse(shape, document);
  const preferred = file["preferred-citation"];
  const paper = preferred?.type?.startsWith("software") ? undefined : preferred;
  const paperDois = paper ? [...doisOf(paper), doiIn(paper.url)] : [];
  return ok({
    title: file.title,
    authors: file.authors,
    licences: file.license.filter((name) => name !== undefined),
    dois: ownDois(
      doisOf(file).map((doi) => ({ doi, version: versionOfDoi(doi, file) })),
      paperDois,
    ),
    version: file.version,
    date: dayIn(file["date-released"]),
    paper: paper && { title: paper.title, doi: paperDois.find(Boolean) },
  });
}
