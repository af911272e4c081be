import * as v from "valibot";
import { excerpt, fail, ok, type Result } from "../../base/net/result.ts";
import { dayIn, doiIn, isMapping, type Metadata, type MetadataProblem, ownDois, some, words } from "./metadata.ts";
import type { Author, Reference } from "./reference.ts";

/** JSON-LD lets a text stand for an object that has only that id or name. */
const thing = <Entries extends v.ObjectEntries>(field: keyof Entries, entries: Entries) =>
  v.pipe(
    v.unknown(),
    v.transform((value) => (typeof value === "string" ? { [field]: value } : value)),
    v.object(entries),
  );

const agent = thing("name", { "@type": words, name: words, givenName: some(words), familyName: words });
const identifier = thing("value", { "@id": words, value: words, url: words });
const publication = thing("url", { "@id": words, name: words, url: words, identifier: some(identifier) });
const agents = v.pipe(
  v.optional(v.unknown(), []),
  v.transform((value) => (v.is(v.object({ "@list": v.array(v.unknown()) }), value) ? value["@list"] : value)),
  some(agent),
);

const shape = v.object({
  "@id": words,
  name: words,
  author: agents,
  creator: agents,
  license: some(thing("identifier", { identifier: words, name: words, "@id": words, url: words })),
  identifier: some(identifier),
  version: words,
  softwareVersion: words,
  datePublished: words,
  referencePublication: some(publication),
  citation: some(publication),
});

function authorOf(found: v.InferOutput<typeof agent> | undefined): Author | undefined {
  const given = found?.givenName.filter(Boolean).join(" ") || undefined;
  if (found?.familyName) return { family: found.familyName, given };
  const literal = found?.name ?? given;
  return literal && !/^https?:/.test(literal) ? { literal } : undefined;
}

function doisOf(work: Pick<v.InferOutput<typeof shape>, "@id" | "identifier"> & Pick<Reference, "url">): string[] {
  const written = [...work.identifier.flatMap((each) => Object.values(each ?? {})), work["@id"], work.url];
  return written.flatMap((text) => doiIn(text) ?? []);
}

export function readCodemeta(text: string): Result<Metadata, MetadataProblem> {
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch (error) {
    return fail({ problem: "syntax", detail: excerpt(error instanceof Error ? error.message : "") });
  }
  if (!isMapping(document)) return fail({ problem: "shape" });

  const file = v.parse(shape, document);
  const [paper] = file.referencePublication;
  const version = file.softwareVersion ?? file.version;
  const spdxId = (address: string | undefined) =>
    /spdx\.org\/licenses\/([\w.+-]+?)(?:\.html|\.json)?$/.exec(address ?? "")?.[1];
  return ok({
    title: file.name,
    // A role only says more of someone who is listed too.
    authors: (file.author.length > 0 ? file.author : file.creator)
      .filter((each) => !each?.["@type"]?.endsWith("Role"))
      .map(authorOf),
    licences: file.license.flatMap((each) => {
      const written = Object.values(each ?? {});
      return written.map(spdxId).find(Boolean) ?? written.find((name) => name && !name.includes("/")) ?? [];
    }),
    dois: ownDois(
      doisOf(file).map((doi) => ({ doi, version })),
      [...file.referencePublication, ...file.citation].flatMap((each) => (each ? doisOf(each) : [])),
    ),
    version,
    date: dayIn(file.datePublished),
    paper: paper && { title: paper.name, doi: doisOf(paper)[0] },
  });
}
