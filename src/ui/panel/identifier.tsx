import { useState } from "preact/hooks";
import { qualifiedSwhid, type Swhid } from "../../archive/swhid.ts";
import { COPY_FORMATS, type CopyFormat, textFormats } from "../../cite/formats.ts";
import type { PageSession } from "../../messages/page-session.ts";
import type { PageState } from "../../messages/page-state.ts";
import { explainFailure } from "../../presentation/sentences.ts";
import { t } from "../../presentation/text.ts";
import type { Citable, Citation } from "../../resolve/citation.ts";
import { Choices } from "../controls.tsx";
import { CopyBox } from "./copy-box.tsx";
import { useAnswer } from "./hooks.ts";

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
  const all = [citation.swhid, ...citation.others];
  const swhid = all[chosen] ?? citation.swhid;
  const bibtex = useAnswer(format === "bibtex" ? qualifiedSwhid(swhid) : undefined, state.checkedAt, () =>
    session.ask("bibtex", { id: swhid.id }),
  );
  const text = format === "bibtex" ? (bibtex?.ok ? bibtex.value.entry : undefined) : textFormats[format](swhid);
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
        text={text}
        name={t(`format_${format}`)}
        placeholder={bibtex?.ok === false ? explainFailure(bibtex.failure) : t("cite_loading")}
      >
        <Choices
          label={t("cite_formats")}
          look="tabs"
          choices={COPY_FORMATS.map((value) => ({ value, name: t(`format_${value}`) }))}
          chosen={format}
          onChoose={onFormat}
        />
      </CopyBox>
      {bibtex?.ok && bibtex.value.metadata !== "used" && <p class="muted">{t(`bibtex_${bibtex.value.metadata}`)}</p>}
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
