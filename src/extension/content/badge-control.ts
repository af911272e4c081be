import { labelOf } from "../../words/looks.ts";
import { t } from "../../words/text.ts";
import { primaryActionOf } from "../common/primary-action.ts";
import type { PageSession } from "../messages/page-session.ts";
import type { PageState } from "../messages/page-state.ts";
import { send } from "../messages/send.ts";
import { Badge } from "./badge.ts";
import { makeMovable } from "./moving.ts";
import { PanelHost } from "./panel-host.ts";

/** A second click this soon is the other half of a double click, and must not act on the new state. */
const DOUBLE_CLICK_MS = 700;

/** Puts the badge on the page and makes it act, on real user events only. */
export class BadgeControl {
  readonly #badge = new Badge();
  readonly #panel: PanelHost;
  readonly #place: (position: number) => void;
  /** Changes are announced once the user has acted on this repository, never for mere browsing. */
  #isAttended = false;
  #deafUntil = 0;
  #isWanted = false;

  constructor(private readonly session: PageSession) {
    const badge = this.#badge;
    this.#panel = new PanelHost(badge, session);
    this.#place = makeMovable(badge, (position) => void send("moveBadge", { position }));
    badge.primary.addEventListener("click", (event) => event.isTrusted && this.#actOnClick(event.timeStamp));
    badge.details.addEventListener("click", (event) => event.isTrusted && this.togglePanel());
  }

  show(state: PageState | null): void {
    const badge = this.#badge;
    this.#isWanted = state?.showBadge ?? false;
    if (state && this.#isWanted) {
      badge.draw(state);
      this.#place(state.badgePosition);
      this.keepOnPage();
      if (this.#isAttended) badge.announce(t("badge_name", labelOf(state.status)));
    } else {
      this.#isAttended = false;
      this.#panel.close(false);
      badge.announce("");
      badge.host.remove();
    }
  }

  /** The badge sits beside the body, so that it outlives a new one. */
  keepOnPage(): void {
    if (this.#isWanted && !this.#badge.host.isConnected) document.documentElement?.append(this.#badge.host);
  }

  togglePanel(): void {
    this.#isAttended = true;
    if (this.#isWanted) this.#panel.toggle();
  }

  #actOnClick(time: number): void {
    const { session } = this;
    const action = session.state && primaryActionOf(session.state);
    if (!action || time < this.#deafUntil) return;
    this.#isAttended = true;
    if (action.does === "save" || action.does === "open") this.#deafUntil = time + DOUBLE_CLICK_MS;
    if (action.does === "open") window.open(action.link, "_blank", "noopener,noreferrer");
    else if (action.does === "save") void this.#save();
    else if (action.does === "check") void session.check(false);
    else void this.#panel.open(action.does === "rescue");
  }

  async #save(): Promise<void> {
    await this.session.save();
    if (this.session.isSaveRefused) await this.#panel.open(false);
  }
}
