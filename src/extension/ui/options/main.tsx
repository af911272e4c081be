import { render } from "preact";
import { explainFailure } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import { PageHead } from "../page-head.tsx";
import { useSettings } from "../use-settings.ts";
import { BadgeSection, ConsentSection, SavesSection } from "./preferences.tsx";
import { BuiltInSites, OwnSites } from "./site-settings.tsx";
import { TokensSection } from "./tokens.tsx";
import { TransferSection } from "./transfer.tsx";

function Options() {
  const { view, failure } = useSettings();
  const trouble = failure ? explainFailure(failure) : view?.problem && t(`options_${view.problem}`);
  return (
    <main>
      <PageHead title={t("extensionName")} tagline={t("options_tagline")} trouble={trouble} />
      {view && (
        <>
          <ConsentSection view={view} />
          <OwnSites view={view} />
          <BadgeSection view={view} />
          <SavesSection />
          <TokensSection view={view} />
          <TransferSection view={view} />
          <BuiltInSites view={view} />
        </>
      )}
    </main>
  );
}

document.title = t("options_title");
render(<Options />, document.body);
