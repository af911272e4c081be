import { LOOKS, labelOf } from "../../words/looks.ts";
import { t } from "../../words/text.ts";
import { primaryActionOf } from "../common/primary-action.ts";
import { styleElement } from "../common/style-element.ts";
import type { PageState } from "../messages/page-state.ts";
import styles from "./badge.css?text";

export const BADGE_TAG = "heirloom-badge";
const SVG = "http://www.w3.org/2000/svg";
const CHEVRON = "M14.5 6.5 9 12l5.5 5.5";

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function glyph(outline: string): SVGElement {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("class", "glyph");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", outline);
  return svg;
}

/** The badge's elements, and how a state is drawn on them. It decides nothing. */
export class Badge {
  readonly host = document.createElement(BADGE_TAG);
  readonly #disc = element("span", { class: "disc" });
  readonly #tip = element("div", { class: "tip", "aria-hidden": "true" });
  readonly #announcer = element("div", { class: "unseen", role: "status" });
  readonly primary = element("button", { type: "button", "data-action": "primary" }, this.#disc);
  readonly details = element(
    "button",
    {
      type: "button",
      "data-action": "details",
      "aria-haspopup": "dialog",
      "aria-expanded": "false",
      "aria-label": t("badge_details"),
      title: t("badge_details_hint"),
    },
    glyph(CHEVRON),
  );
  readonly dock = element("div", { class: "dock" }, this.primary, this.details, this.#tip);
  readonly panelSlot = element("div", {});

  constructor() {
    const region = element(
      "aside",
      { class: "themed", lang: "en", "aria-label": t("badge_region") },
      this.dock,
      this.panelSlot,
      this.#announcer,
    );
    this.host.attachShadow({ mode: "open" }).append(styleElement(styles), region);
  }

  draw(state: PageState): void {
    const { state: name } = state.status;
    const label = labelOf(state.status);
    const action = primaryActionOf(state)?.label;
    this.host.dataset.state = name;
    this.host.dataset.repository = state.url;
    this.primary.setAttribute(
      "aria-label",
      action ? t("badge_name_with_action", label, action) : t("badge_name", label),
    );
    this.#tip.replaceChildren(element("b", {}, label), action ?? "");
    if (this.#disc.dataset.look === name) return;

    const { glyph: outline, fill = "", ink = "" } = LOOKS[name];
    this.#disc.dataset.look = name;
    this.#disc.style.setProperty("--fill", fill);
    this.#disc.style.setProperty("--ink", ink);
    this.#disc.replaceChildren(glyph(outline));
  }

  place(position: number): void {
    this.host.style.setProperty("--heirloom-position", String(position));
  }

  announce(text: string): void {
    if (this.#announcer.textContent !== text) this.#announcer.textContent = text;
  }
}
