// A list against the panel, and its identifiers against git, on random histories. HEIRLOOM_SEEDS sets how many.

import * as v from "valibot";
import { expect } from "vitest";
import { partsOfSwhid } from "../../../src/archive/swhid.ts";
import { storedFinding } from "../../../src/engine/judge/stored-finding.ts";
import { tally } from "../../../src/paper/answers/tally.ts";
import { isOpen } from "../../../src/paper/checking/open-rows.ts";
import { toCsv } from "../../../src/paper/exports/csv.ts";
import { toMarkdown } from "../../../src/paper/exports/markdown.ts";
import { toNewEntries } from "../../../src/paper/exports/new-entries.ts";
import { recordOf } from "../../../src/paper/exports/records.ts";
import { assess, assessCitation } from "../../../src/words/assessment/assess.ts";
import { t } from "../../../src/words/text.ts";
import { addCrowd } from "../../sandbox/crowd.js";
import { addHistories, chanceOf } from "../../sandbox/histories.js";
import { text } from "../../sandbox/replies.js";
import { HOUR } from "../../sandbox/sandbox.js";
import { changesIn } from "../support/answers.js";
import { test } from "../support/world.js";

const SEEDS = Array.from({ length: Number(process.env.HEIRLOOM_SEEDS ?? 8) }, (_, index) => index + 1);

/** What the panel shows at an address, with quotas to spare and nothing remembered. */
async function panelAt(world, href) {
  world.sandbox.skip(2 * HOUR);
  world.platform.session.values.clear();
  world.restartWorker();
  const { status, key } = await world.page(href).check({ fresh: true, thorough: true });
  const citation = (await world.page(href).cite()).value;
  const { target } = await world.services.checker.lastKnown(key);
  return { state: citation.state ?? status.state, repository: status.state, target: target.origin, citation };
}

function leadsTo(archive, snapshot, commit) {
  const tips = archive.snapshots
    .get(snapshot)
    .flatMap(([, { target, target_type }]) => (target_type === "alias" ? [] : target));
  return archive.objects.text("rev-list", ...tips).includes(commit);
}

function expectProven(archive, { kind, id, origin, visit }) {
  const snapshots = (archive.origins.get(origin) ?? []).flatMap(({ snapshot }) => snapshot ?? []);
  if (kind === "snp") return expect(snapshots).toContain(id);
  expect(archive.typeOf(id)).toBe("commit");
  if (origin) expect(snapshots.some((each) => (visit ?? each) === each && leadsTo(archive, each, id))).toBe(true);
}

/** What git itself says of a tag or a branch, so that the row and the panel cannot agree on something untrue. */
function expectAsGit(archive, { git }, { state, grounds, swhid, swhidOf, caveats }, page) {
  const name = /\/(?:tree|src|blob)\/(v[\d.]+|next|main)(?![\w.])/.exec(page)?.[1];
  const commit = name && git.find(`${name}^{commit}`);
  if (!commit || caveats.some(({ kind }) => kind === "replaced")) return;
  const isTag = name.startsWith("v");
  expect([grounds.version.commit, swhidOf]).toEqual([commit, swhid && (isTag ? "named" : "newest")]);
  if (state !== "current") return;
  const { origin, visit } = partsOfSwhid(swhid);
  expect(origin).toBeDefined();
  if (isTag)
    expect(
      archive.objects.find(`${new Map(archive.snapshots.get(visit)).get(`refs/tags/${name}`).target}^{commit}`),
    ).toBe(commit);
}

function expectAsPanel({ finding, link }, panel, page) {
  const isReplaced = ({ caveats }) => caveats.some(({ kind }) => kind === "replaced");
  // A row looks under the address that was cited, and under more spellings of it than the panel does.
  if (link === page && isReplaced(panel.citation)) expect(isReplaced(finding)).toBe(true);
  // The row is then about the earlier repository, and the page on screen is the later one's.
  if (isReplaced(finding) || isReplaced(panel.citation)) return;
  expect(finding.state).toBe(panel.state);
  if (finding.save) expect(finding.save.origin).toBe(panel.target);
  else expect([finding.state, panel.repository]).toContain("current");
  if (finding.grounds.kind !== "version") return;
  expect(finding.grounds.version).toEqual(panel.citation.facts);
  if (finding.grounds.version.kind === "unresolved") return;
  const [inRow, inPanel] = [assess(finding), assessCitation(panel.citation, panel.repository)];
  expect(inRow.look).toBe(inPanel.look);
  if (inRow.group !== "unversioned") expect(inRow.label).toBe(inPanel.label);
  const { kind, commit, root } = panel.citation;
  if (kind === "citable")
    expect(partsOfSwhid(finding.swhid)).toMatchObject({ id: commit, origin: root.origin, visit: root.visit });
}

test.for(SEEDS)(
  "seed %i: each settled row is the panel's, and each SWHID is proven",
  async (seed, { world, sandbox, archive }) => {
    const chance = chanceOf(seed);
    const links = addHistories(sandbox, chance);
    const isLong = seed % 2 === 0;
    const crowd = addCrowd(sandbox, isLong ? 100 : 0).map(({ url }) => url);
    // Where git is shut, versions are found through the API.
    if (seed % 4 === 3) sandbox.intercept(/gitlab.*info\/refs/, () => text("Forbidden", 403));
    // Often a quota runs out on the way.
    sandbox
      .siteAt("https://github.com")
      .bucket()
      .leave(chance.pick([60, 60, 25, 21]), HOUR);
    archive.bucket("general").leave(chance.pick([120, 120, 50, 42]), HOUR);

    const page = await world.checkedList(chance.shuffled([...links.map(({ link }) => link), ...crowd]));
    const atFirst = page.list.rows;
    if (isLong) await page.run("settle", atFirst.filter(isOpen));
    await page.waitOut();
    expect(page.list.rows.filter(isOpen)).toEqual([]);

    const pages = new Map(links.map((each) => [each.link, each]));
    for (const [index, last] of page.list.rows.entries()) {
      if (!pages.has(last.link)) continue;
      const { page: href, project } = pages.get(last.link);
      const panel = await panelAt(world, href);
      for (const row of new Set([atFirst[index], last])) {
        try {
          expect(v.parse(storedFinding, row.finding)).toEqual(row.finding);
          const { swhid, unchecked } = recordOf({ row, state: row.finding.state }, []);
          if (swhid) expectProven(archive, partsOfSwhid(swhid));
          if (unchecked.length > 0) continue;
          expectAsPanel(row, panel, href);
          expectAsGit(archive, project, row.finding, href);
        } catch (cause) {
          throw new Error(`${row.link}: ${JSON.stringify(row.finding)}`, { cause });
        }
      }
    }
  },
);

test.for(SEEDS)(
  "seed %i: the row, the headline and each export agree, and nothing in doubt is written",
  async (seed, { world, sandbox }) => {
    const links = addHistories(sandbox, chanceOf(seed));
    const entries = links.flatMap((each) => [
      { ...each, fields: "" },
      ...(each.fields ? [{ ...each, link: each.project.url }] : []),
    ]);
    const bib = entries.map(({ link, fields }, index) => `@misc{${index}, url = {${link}}, ${fields}}`).join("\n");
    const page = await world.checkedDocument("a.bib", bib);
    await page.waitOut();
    const { list } = page;
    const records = page.records();
    const assessments = list.rows.map((row) => assess(row.finding));

    const shown = list.rows.map((row) => ({ row, state: row.finding.state }));
    const inDoubt = assessments.filter(({ doubts }) => doubts.length > 0);
    expect(tally(shown).groups.get("doubtful") ?? 0).toBe(inDoubt.length);
    expect(inDoubt.filter(({ needsAttention, look }) => !needsAttention || look === "current")).toEqual([]);
    const cells = toCsv(records).trimEnd().split("\r\n").slice(1);
    const lines = toMarkdown(records, "").split("\n").slice(4);
    for (const [index, { doubts, group, label }] of assessments.entries()) {
      expect(records[index]).toMatchObject({ doubts, group, verdict: t(label) });
      expect(cells[index].endsWith(`,"${doubts.join(" ")}"`)).toBe(true);
      const hasDoubtfulSwhid = doubts.length > 0 && records[index].swhid !== null;
      expect(lines[index].includes("(in doubt)")).toBe(hasDoubtfulSwhid);
      if (hasDoubtfulSwhid) expect(toNewEntries([records[index]])).not.toMatch(/^@misc/m);
    }

    for (const { key, row } of (await changesIn(bib, list)).filter(({ isChosen }) => isChosen)) {
      const { project, fields } = entries[key];
      expect(assess(row.finding).doubts).toEqual([]);
      const [, name, number] = /title = \{(\w+)\}, version = \{(.*)\}/.exec(fields) ?? [];
      const tagged = name && project.git.find(`${name === "toolkit" ? "toolkit-" : ""}v${number}^{commit}`);
      if (tagged) expect(partsOfSwhid(row.finding.swhid).id, `${project.url} ${fields}`).toBe(tagged);
    }
  },
);
