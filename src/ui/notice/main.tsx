import { render } from "preact";
import { decodePath } from "../../forges/grammar.ts";
import { t } from "../../presentation/text.ts";

// Web pages cannot open this one, so the message in its address is always the background's.
render(
  <main>
    <section class="card stack">
      <h1>{t("notice_title")}</h1>
      <p>{decodePath(location.hash.slice(1))}</p>
    </section>
  </main>,
  document.body,
);
