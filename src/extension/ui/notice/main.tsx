import { render } from "preact";
import { explainRemains } from "../../../words/caveats.ts";
import { t } from "../../../words/text.ts";
import { readExplanation } from "../../messages/explanation.ts";
import { RemainsLink } from "../remains.tsx";

const explanation = readExplanation(location.hash);

render(
  <main>
    {"message" in explanation ? (
      <section class="card stack">
        <h1>{t("notice_title")}</h1>
        <p>{explanation.message}</p>
      </section>
    ) : (
      <section class="card stack">
        <h1>{t("notice_title_nearest")}</h1>
        <p class="muted">{explanation.href}</p>
        <p>{explainRemains(explanation.remains)}</p>
        <RemainsLink remains={explanation.remains} />
      </section>
    )}
  </main>,
  document.body,
);
