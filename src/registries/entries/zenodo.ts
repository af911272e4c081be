import * as v from "valibot";
import { timestamp } from "../../base/net/reply.ts";
import { excerpt } from "../../base/net/result.ts";
import { reading } from "../../forges/readers.ts";
import { byPatterns, lenient, shortText } from "../patterns.ts";
import type { DepositRegistry } from "../registry.ts";

const NUMBER = String.raw`0*(?<name>\d{1,12})(?!\d)`;
/** Others, such as `requires` and `isDerivedFrom`, lead to someone else's code. */
const ITS_OWN_CODE = /^is(?:SupplementTo|SupplementedBy|IdenticalTo)$/i;

const record = reading(
  v.object({
    id: v.union([v.number(), v.string()]),
    created: lenient(timestamp),
    conceptdoi: lenient(shortText),
    swh: lenient(v.object({ swhid: lenient(v.string()) })),
    metadata: v.object({
      title: v.string(),
      version: lenient(shortText),
      resource_type: v.object({ type: shortText }),
      related_identifiers: lenient(
        v.array(v.object({ identifier: lenient(v.string()), relation: lenient(v.string()) })),
      ),
      custom: lenient(v.object({ "code:codeRepository": lenient(v.string()) })),
    }),
  }),
  ({ id, created, conceptdoi, swh, metadata }) => {
    const related = (relations: RegExp) =>
      metadata.related_identifiers?.flatMap(({ identifier, relation = "" }) =>
        identifier && relations.test(relation) ? identifier : [],
      ) ?? [];
    const isSoftware = metadata.resource_type.type === "software";
    return {
      id: String(id),
      origin: conceptdoi && `https://doi.org/${conceptdoi}`,
      title: excerpt(metadata.title),
      type: metadata.resource_type.type,
      version: metadata.version,
      createdAt: created,
      links: [
        ...related(/^isSupplementTo$/i),
        metadata.custom?.["code:codeRepository"] ?? "",
        ...(isSoftware ? related(ITS_OWN_CODE) : []),
      ],
      swhid: swh?.swhid,
    };
  },
);

export const zenodo: DepositRegistry = {
  kind: "deposits",
  type: "zenodo",
  name: "Zenodo",
  host: "zenodo.org",
  match: byPatterns(
    String.raw`\b10\.5281/zenodo\.${NUMBER}`,
    String.raw`^zenodo\.org/(?:api/)?(?:records?|deposit|uploads)/${NUMBER}`,
  ),
  doi: (id) => `10.5281/zenodo.${id}`,
  record: (id) => ({ url: `https://zenodo.org/api/records/${id}`, reply: record }),
  examples: {
    "https://doi.org/10.5281/zenodo.1169739": "1169739",
    "http://dx.doi.org/10.5281%2FZENODO.1169739": "1169739",
    "https://doi-org.proxy.example.edu/10.5281/zenodo.1169739": "1169739",
    "https://zenodo.org/doi/10.5281/zenodo.1169739": "1169739",
    "https://zenodo.org/badge/DOI/10.5281/zenodo.1169739.svg": "1169739",
    "https://img.shields.io/badge/DOI-10.5281%2Fzenodo.1169739-blue": "1169739",
    "https://mybinder.org/v2/zenodo/10.5281/zenodo.1169739/": "1169739",
    "https://zenodo.org/record/1169739#.YcXyZ": "1169739",
    "https://www.zenodo.org/records/1169739/files/a.zip?download=1": "1169739",
    // The number in these is a GitHub repository's.
    "https://zenodo.org/badge/latestdoi/118789569": null,
    "https://zenodo.org/badge/118789569.svg": null,
    "https://sandbox.zenodo.org/records/1169739": null,
    "https://doi.org/10.5072/zenodo.1169739": null,
  },
};
