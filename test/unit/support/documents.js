import "./iterator.js";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { ROOT } from "../../../scripts/lib/paths.ts";
import { judged } from "../../../src/engine/judge/finding.ts";
import { builtInSites } from "../../../src/forges/sites.ts";
import { readSource } from "../../../src/paper/links/read-source.ts";
import { OwnBib } from "../../../src/paper/own-bib/own-bib.ts";

const loadCMap = async (file) => new Uint8Array(await readFile(join(ROOT, "node_modules/pdfjs-dist/cmaps", file)));

/** What the list page makes of a file. */
export const sourcesOf = (name, content, address) =>
  readSource(
    name,
    { name, content: typeof content === "string" ? content : new Uint8Array(content), address },
    builtInSites,
    loadCMap,
  );

export const linksOf = async (...file) => (await sourcesOf(...file))[0].found;

export const SAMPLE_SWHID = `swh:1:rev:${"5a".repeat(20)};origin=https://github.com/a/b_c;visit=swh:1:snp:${"6b".repeat(20)}`;

/** A bibliography, as if every link in it had been found archived. `finding`, or what it gives for a link, changes that. */
export async function openBib(content, finding = {}, program = "latex") {
  const bytes = new Uint8Array(Buffer.from(content));
  const [
    {
      found: { links },
      outline,
    },
  ] = await sourcesOf("refs.bib", bytes);
  const rows = new Map(
    links.map((link) => [
      link.id,
      {
        ...link,
        isTicked: true,
        finding: {
          ...judged("current", { kind: "object" }),
          open: [],
          archivedAt: Date.parse("2026-01-02"),
          wanted: { cited: link.cited },
          swhid: SAMPLE_SWHID,
          swhidOf: link.version ? "named" : "newest",
          ...(typeof finding === "function" ? finding(link) : finding),
        },
      },
    ]),
  );
  const file = new OwnBib(bytes, outline);
  const review = { rowOf: (id) => rows.get(id), program };
  const all = file.changes({ ...review, pick: () => true });
  return {
    changes: file.changes(review),
    all,
    written: Buffer.from(file.write(all)),
    tidied: Buffer.from(file.write([], file.tidying(program))),
  };
}

/** What is cited, in short: `~` for what merely stands near a link, and `@` for a commit. */
export function citedWords({ commit, versions = [], accessed, isLoose } = {}) {
  const words = [commit && `@${commit}`, versions.join("|"), accessed && (accessed.days.join("|") || "unread")];
  return (isLoose ? "~" : "") + words.filter(Boolean).join(" ");
}
