import { useState } from "preact/hooks";
import { isWithdrawn } from "../../../base/net/result.ts";
import type { PageCitation } from "../../../engine/cite/cite.ts";
import { isTrouble, type State } from "../../../engine/verdict/status.ts";
import type { Citation } from "../../../engine/versions/citation.ts";
import { assessCitation } from "../../../words/assessment/assess.ts";
import { formatDate } from "../../../words/dates.ts";
import { explainFailure } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import type { PageSession } from "../../messages/page-session.ts";
import type { PageState } from "../../messages/page-state.ts";
import { Caveats } from "../caveats.tsx";
import { Button, Disc } from "../controls.tsx";
import { useFormat } from "./format-choices.tsx";
import { useAnswer } from "./hooks.ts";
import { Identifier } from "./identifier.tsx";

interface Props {
  session: PageSession;
  state: PageState;
  /** Citing waits for the full comparison, whose answers it reuses. */
  isReady: boolean;
}

export function CiteSection({ session, state, isReady }: Props) {
  const [format, setFormat] = useFormat(session);
  const [tries, setTries] = useState(0);
  const [rootAt, setRootAt] = useState<string>();
  const ofRoot = rootAt === session.page.href;
  const round = `${state.checkedAt} ${state.capture?.snapshot} ${tries} ${ofRoot}`;
  const answer = useAnswer(isReady ? session.page.href : undefined, round, () => session.ask("cite", { ofRoot }));
  if (answer === null) return null;

  const citation = answer?.ok ? answer.value : undefined;
  const release = citation && "release" in citation ? citation.release : undefined;
  const isMoved = citation?.caveats.some(({ kind }) => kind === "moved-tag");
  const ifMissing = citation?.state === "elsewhere" ? "cite_release_not_here" : "cite_release_no";
  const lacksSomething = citation?.kind === "not-archived" || release?.isArchived === false;
  return (
    <section class="section stack">
      <h3>{t("cite_heading")}</h3>
      {citation && <VersionState citation={citation} repository={state.status.state} />}
      {release && !isMoved && (
        <p class="answer">{t(release.isArchived ? "cite_release_yes" : ifMissing, release.tag)}</p>
      )}
      {citation && <Caveats caveats={citation.caveats} />}
      {citation?.omissionsUnknown && (
        <p class="muted">{t("cite_omissions_unknown", explainFailure(citation.omissionsUnknown))}</p>
      )}
      {citation?.pastUnknown && <p class="muted">{t("cite_past_unknown", explainFailure(citation.pastUnknown))}</p>}
      <p role="status">
        {answer === undefined && <span class="muted">{t("cite_loading")}</span>}
        {answer?.ok === false && <span class="alert">{explainFailure(answer.failure)}</span>}
        {citation && explainLack(citation, state)}
      </p>
      {citation?.kind === "citable" && (
        <Identifier
          key={citation.swhid.id}
          {...{ session, state, citation, format }}
          onFormat={setFormat}
          onKind={(isOnScreen) => setRootAt(isOnScreen ? undefined : session.page.href)}
        />
      )}
      {answer?.ok === false && !isWithdrawn(answer.failure) && (
        <div class="row">
          <Button onPress={() => setTries(tries + 1)}>{t("action_retry")}</Button>
        </div>
      )}
      {lacksSomething && state.canSave && state.status.state === "current" && (
        <div class="row">
          <Button onPress={() => session.save()}>{t("action_save")}</Button>
        </div>
      )}
    </section>
  );
}

/** Shown where the version on screen fares otherwise than its repository. */
function VersionState({ citation, repository }: { citation: PageCitation; repository: State }) {
  const { look, label } = assessCitation(citation, repository);
  return look === repository ? null : (
    <p class="version-state" data-version-state={look}>
      <Disc state={look} /> {t("cite_this_version", t(label))}
    </p>
  );
}

function explainLack(citation: Citation, { status }: PageState): string | undefined {
  switch (citation.kind) {
    case "citable":
      return citation.namedBy && !citation.caveats.some(({ kind }) => kind === "other-version")
        ? t("cite_named_by_archive", formatDate(citation.namedBy.date))
        : undefined;
    case "not-archived":
      return t(
        status.state === "saving" || (isTrouble(status) && status.saveIsWaiting) ? "cite_waiting" : "cite_not_archived",
      );
    case "submodule":
      return t("cite_submodule", citation.path, citation.commit.slice(0, 7));
    default:
      return t(`cite_${citation.kind}`);
  }
}
