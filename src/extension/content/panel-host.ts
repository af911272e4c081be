import { t } from "../../words/text.ts";
import type { MountPanel } from "../common/panel-contract.ts";
import type { PageSession } from "../messages/page-session.ts";
import { send } from "../messages/send.ts";
import type { Badge } from "./badge.ts";

/** Opens and closes the panel, whose script is loaded on first use. */
export class PanelHost {
  #mount: MountPanel | undefined;
  #open: AbortController | undefined;
  #returnFocusTo: Element | null = null;

  constructor(
    private readonly badge: Badge,
    private readonly session: PageSession,
  ) {
    // The forge's own one-key shortcuts must not fire while the user works in the panel.
    badge.host.addEventListener("keydown", (event) => this.#open && event.stopPropagation());
  }

  toggle(): void {
    if (this.#open) this.close(true);
    else void this.open(false);
  }

  async open(startsRescue: boolean): Promise<void> {
    const { badge, session } = this;
    this.close(false);
    this.#open = new AbortController();
    const { signal } = this.#open;
    this.#returnFocusTo = badge.host.shadowRoot?.activeElement ?? document.activeElement;

    if (!this.#mount && (await send("loadPanel", {})).ok) this.#mount = globalThis.mountHeirloomPanel;
    if (signal.aborted) return;
    if (!this.#mount) {
      badge.announce(t("failure_extension", t("extensionName")));
      return this.close(false);
    }

    const unmount = this.#mount(badge.panelSlot, { session, startsRescue, onClose: () => this.close(true) });
    badge.details.setAttribute("aria-expanded", "true");
    signal.addEventListener("abort", unmount);
    document.addEventListener("keydown", (event) => event.key === "Escape" && this.close(true), {
      signal,
      capture: true,
    });
  }

  close(returnFocus: boolean): void {
    const hadFocus = document.activeElement === this.badge.host || document.activeElement === document.body;
    this.#open?.abort();
    this.#open = undefined;
    this.badge.details.setAttribute("aria-expanded", "false");
    const target = this.#returnFocusTo;
    this.#returnFocusTo = null;
    if (returnFocus && hadFocus)
      (target instanceof HTMLElement && target !== document.body ? target : this.badge.details).focus();
  }
}
