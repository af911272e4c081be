import { useMemo } from "preact/hooks";
import type { Swhid } from "../../../archive/swhid.ts";
import type { Citable } from "../../../engine/versions/citation.ts";
import { nameIn } from "../../../forges/grammar.ts";
import { buildReference, ownerIn, readMetadata } from "../../../paper/references/build.ts";
import type { Metadata, Paper } from "../../../paper/references/metadata.ts";
import type { Reference } from "../../../paper/references/reference.ts";
import { explainFailure, together } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import type { PageSession } from "../../messages/page-session.ts";
import type { PageState } from "../../messages/page-state.ts";
import { useAnswer } from "./hooks.ts";

export interface ReferenceView {
  reference: Reference;
  /** Where its title and authors come from, or why it has only the known facts. */
  source: string;
  paper?: Paper;
  /** The name on offer as the author, where the file gives none. */
  owner?: string;
}

/** The reference for `swhid`, once the version's own file has been read. Nothing is fetched until one is wanted. */
export function useReference(
  session: PageSession,
  state: PageState,
  citation: Citable,
  swhid: Swhid,
  isWanted: boolean,
  takesOwner: boolean,
): ReferenceView | undefined {
  const root = citation.root.id;
  const file = useAnswer(isWanted ? root : undefined, state.checkedAt, () => session.ask("metadata", { root }));
  const read = useMemo((): { metadata?: Metadata; source: string } | undefined => {
    if (file === undefined) return undefined;
    if (file?.ok === false) return { source: t("reference_facts_only", explainFailure(file.failure)) };
    if (!file?.value) return { source: t("reference_facts_only", t("metadata_missing")) };
    const { name } = file.value;
    const parsed = readMetadata(file.value);
    if (!parsed.ok)
      return {
        source: t("reference_facts_only", t(`metadata_${parsed.failure.problem}`, name, parsed.failure.detail ?? "")),
      };
    const { authors } = parsed.value;
    const unnamed = authors.filter((author) => !author).length;
    const source =
      authors.length === 0
        ? t("reference_no_authors", name)
        : unnamed > 0
          ? t("reference_unnamed", name, String(unnamed))
          : t("reference_from", name);
    return { metadata: parsed.value, source };
  }, [file]);
  if (!read) return undefined;
  const facts = { ...citation, swhid, name: nameIn(state.name), url: state.url };
  const { metadata } = read;
  const reference = buildReference(facts, metadata);
  const owner = reference.authors.length === 0 ? ownerIn(state.name) : undefined;
  const ofOtherVersion = reference.doi ? undefined : metadata?.dois[0];
  return {
    reference: owner && takesOwner ? { ...reference, authors: [{ literal: owner }] } : reference,
    source: together(
      read.source,
      ofOtherVersion && t("reference_other_doi", ofOtherVersion.doi, ofOtherVersion.version ?? ""),
    ),
    paper: metadata?.paper,
    owner,
  };
}
