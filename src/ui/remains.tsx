import type { Remains } from "../cite/rescue.ts";
import { formatDate } from "../presentation/dates.ts";
import { explainFailure } from "../presentation/sentences.ts";
import { t } from "../presentation/text.ts";
import { Caveats } from "./caveats.tsx";
import { Link } from "./controls.tsx";

export function explainRemains({ capture, root, wanted, obstacle }: Remains): string {
  const found = capture
    ? t(capture.isPartial ? "rescue_found_partial" : "rescue_found", formatDate(capture.date))
    : t("rescue_found_elsewhere");
  return [
    found,
    root?.anchor && t("rescue_commit", root.anchor.slice(0, 7)),
    wanted?.isThere === false && t("rescue_path_missing", wanted.path),
    obstacle && explainFailure(obstacle),
  ]
    .filter(Boolean)
    .join(" ");
}

/** The caveats come first, so that they are read before the link is followed. */
export function RemainsLink({ remains: { caveats, link, wanted } }: { remains: Remains }) {
  return (
    <>
      <Caveats caveats={caveats} />
      <div class="row">
        <Link class="button main" data-action="open-copy" href={link}>
          {wanted?.isThere ? t("rescue_open_path", wanted.path) : t("action_open_copy")}
        </Link>
      </div>
    </>
  );
}
