import type { Remains } from "../engine/cite/rescue.ts";
import type { Caveat } from "../engine/versions/caveat.ts";
import { formatDate } from "./dates.ts";
import { explainFailure, together } from "./sentences.ts";
import { t } from "./text.ts";

export function explainCaveat(caveat: Caveat): string {
  switch (caveat.kind) {
    case "default-branch":
      return t(caveat.isWiki ? "caveat_wiki" : "caveat_default_branch");
    case "other-version":
      if (!("archivedAt" in caveat)) return t(`caveat_${caveat.why}`, caveat.asked);
      return t(`caveat_${caveat.why}`, formatDate(caveat.archivedAt), shorten(caveat.asked ?? "HEAD"));
    case "moved-tag":
      if ("given" in caveat) return t(`caveat_moved_${caveat.given}`, caveat.tag);
      return t("caveat_moved_tag", caveat.tag, caveat.archived.id.slice(0, 7), formatDate(caveat.archivedAt));
    case "replaced":
      return together(
        t("caveat_replaced", formatDate(caveat.createdAt)),
        caveat.original ? t("caveat_original", formatDate(caveat.original.date)) : t("caveat_no_original"),
      );
    case "attachment":
      return t("caveat_attachment");
    case "submodules":
      return t("caveat_submodules");
    case "lfs":
      return t(caveat.isPointer ? "caveat_lfs_pointer" : "caveat_lfs");
  }
}

/** Cuts a full commit id to the length that people read. */
export const shorten = (words: string): string => words.replace(/^([0-9a-f]{7})[0-9a-f]{33}(?=\/|$)/i, "$1");

export function explainRemains({
  capture,
  root,
  wanted,
  obstacle,
}: Pick<Remains, "capture" | "root" | "wanted" | "obstacle">): string {
  const found = capture
    ? t(capture.isPartial ? "rescue_found_partial" : "rescue_found", formatDate(capture.date))
    : t("rescue_found_elsewhere");
  return together(
    found,
    root?.anchor && t("rescue_commit", root.anchor.slice(0, 7)),
    wanted?.isThere === false && t("rescue_path_missing", wanted.path),
    obstacle && explainFailure(obstacle),
  );
}
