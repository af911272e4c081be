import { useState } from "preact/hooks";
import { qualifiedSwhid, type Swhid } from "../../../archive/swhid.ts";
import { type CopyFormat, isReferenceFormat } from "../../../engine/cite/formats.ts";
import type { Citable, Citation } from "../../../engine/versions/citation.ts";
import { doiLink, identifierFormats } from "../../../paper/references/identifier-formats.ts";
import { keyOf } from "../../../paper/references/reference.ts";
import { referenceFormats } from "../../../paper/references/table.ts";
import { t } from "../../../words/text.ts";
import type { PageSession } from "../../messages/page-session.ts";
import type { PageState } from "../../messages/page-state.ts";
import { Button, Choices, Link } from "../controls.tsx";
import { CopyBox } from "../copy-box.tsx";
import { download } from "../download.ts";
import { FormatChoices } from "./format-choices.tsx";
import { useReference } from "./use-reference.ts";

interface Props {
  session: PageSession;
  state: PageState;
  citation: Citable & Citation;
  format: CopyFormat;
  onFormat(format: CopyFormat): void;
  onKind(isOnScreen: boolean): void;
}

export function Identifier({ session, state, citation, format, onFormat, onKind }: Props) {
  const [chosen, setChosen] = useState(0);
  const [takesOwner, setTakesOwner] = useState(false);
  const all = [citation.swhid, ...citation.others];
  const swhid = all[chosen] ?? citation.swhid;
  const view = useReference(session, state, citation, swhid, isReferenceFormat(format), takesOwner);
  const text = isReferenceFormat(format)
    ? view && referenceFormats[format].write(view.reference)
    : identifierFormats[format](swhid);
  const file = isReferenceFormat(format) ? referenceFormats[format].file : undefined;
  const nameOf = ({ kind, path }: Swhid) =>
    t(kind === "dir" && !path && citation.swhid.path ? "kind_root" : `kind_${kind}`);

  return (
    <div class="stack" data-swhid={qualifiedSwhid(citation.swhid)}>
      <Choices
        label={t("cite_kinds")}
        look="pills"
        choices={all.map((each, value) => ({ value, name: nameOf(each) }))}
        chosen={chosen}
        onChoose={(index) => {
          setChosen(index);
          onKind(index === 0);
        }}
      />
      <p>
        {describe(swhid, citation)} {!swhid.origin && t("cite_elsewhere")}
      </p>
      <CopyBox
        holds="citation"
        text={text}
        copyLabel={t("cite_copy", t(`format_${format}`))}
        rows={5}
        name={t(`format_${format}`)}
        placeholder={t("reference_loading")}
        actions={
          file &&
          view &&
          text && (
            <Button
              data-action="download"
              onPress={() => download(`${keyOf(view.reference)}.${file.extension}`, file.type, text)}
            >
              {t("cite_download")}
            </Button>
          )
        }
      >
        <FormatChoices chosen={format} onChoose={onFormat} />
      </CopyBox>
      {view && <p class="muted">{view.source}</p>}
      {view?.owner && (
        <div class="row">
          <Button data-action="use-owner" aria-pressed={takesOwner} onPress={() => setTakesOwner(!takesOwner)}>
            {t(takesOwner ? "reference_drop_owner" : "reference_use_owner", view.owner)}
          </Button>
          <p class="muted">{t("reference_owner", view.owner)}</p>
        </div>
      )}
      {view && (format === "bibtex" || format === "biblatex") && <p class="muted">{t("bib_for_latex_note")}</p>}
      {view?.paper && (
        <p class="caveat">
          {view.paper.title ? t("reference_paper_titled", view.paper.title) : t("reference_paper")}{" "}
          {view.paper.doi && <Link href={doiLink(view.paper.doi)}>doi:{view.paper.doi}</Link>}
        </p>
      )}
    </div>
  );
}

function describe(
  { kind, path, lines }: Swhid,
  { commit, release, caveats, omissionsUnknown }: Citable & Citation,
): string {
  const at = commit.slice(0, 7);
  switch (kind) {
    case "cnt":
      if (!lines) return t("cite_file", path ?? "", at);
      return t(lines.includes("-") ? "cite_lines" : "cite_line", path ?? "", at, lines.replace("-", "–"));
    case "dir":
      if (path) return t("cite_directory", path, at);
      return t(caveats.length > 0 || omissionsUnknown ? "cite_root_with_caveat" : "cite_root", at);
    case "rev":
      return t("cite_commit", at);
    case "rel":
      return t("cite_rel", release?.tag ?? "");
    case "snp":
      return t("cite_snp");
  }
}
