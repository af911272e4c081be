import { useRef, useState } from "preact/hooks";
import { explainFailure } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import { send } from "../../messages/send.ts";
import { SERVICE_NAMES, type Service, TOKEN_FORM, TOKEN_SERVICES } from "../../settings/token-services.ts";
import { Button, Link } from "../controls.tsx";
import { askConsent } from "../data-consent.ts";
import type { SettingsView } from "../use-settings.ts";

function TokenForm({ service, view }: { service: Service; view: SettingsView }) {
  const field = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<string>();
  const name = t(`service_${service}`);
  const state = view.tokens[service];

  async function store(secret: string | undefined): Promise<boolean> {
    setOutcome(undefined);
    const isStored = (await view.adopt(send("setToken", { service, secret }))) !== undefined;
    if (isStored && field.current) field.current.value = "";
    return isStored;
  }

  async function saveTyped(): Promise<boolean> {
    const secret = field.current?.value.trim().replace(/^bearer\s+/i, "") ?? "";
    const isWellFormed = TOKEN_FORM.test(secret);
    if (isWellFormed && (await askConsent("authenticationInfo"))) return store(secret);
    setOutcome(t(isWellFormed ? "token_no_consent" : "token_bad_form"));
    return false;
  }

  async function test(): Promise<void> {
    // People paste a token and press Test, expecting that one to be tried.
    if ((field.current?.value || state === "none") && !(await saveTyped())) return;
    const reply = await send("testToken", { service });
    const result = reply.ok ? reply.value : reply;
    setOutcome(result.ok ? t(`token_${result.value}`, name) : explainFailure(result.failure));
  }

  function submit(event: Event): void {
    event.preventDefault();
    void saveTyped();
  }

  return (
    <div class="stack" data-service={service}>
      <form class="row" onSubmit={submit}>
        <label class="labelled wide">
          {t("token_label", name)}
          <input ref={field} class="field" type="password" autoComplete="off" />
        </label>
        <button type="submit" class="button">
          {t("token_save")}
        </button>
        <Button onPress={test}>{t("token_test")}</Button>
        {state !== "none" && (
          <Button class="button quiet" onPress={() => store(undefined)}>
            {t("options_remove")}
          </Button>
        )}
      </form>
      <p class="muted">
        <span role="status">{outcome ?? t(`token_${state}`, name)}</span>{" "}
        <Link href={TOKEN_SERVICES[service].madeAt}>{t("token_make", name)}</Link>
      </p>
    </div>
  );
}

export function TokensSection({ view }: { view: SettingsView }) {
  return (
    <section class="card stack">
      <h2>{t("options_tokens")}</h2>
      <p class="muted">{t("options_tokens_hint")}</p>
      {!view.areTokensStored && <p class="caveat">{t("options_in_memory")}</p>}
      {SERVICE_NAMES.map((service) => (
        <TokenForm key={service} service={service} view={view} />
      ))}
    </section>
  );
}
