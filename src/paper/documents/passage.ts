import { besideLinks } from "./beside-links.ts";
import { type FoundLink, findLinks, linksIn, mayHoldLinks } from "./find-links.ts";
import type { Mention, Position } from "./reader.ts";

/** Gathers a paragraph or a cell, whose text comes in pieces that may cut a link anywhere. */
export class Passage {
  #text = "";
  #targets: FoundLink[] = [];

  add(text: string): void {
    this.#text += text;
  }

  /** Where the hyperlink leads whose label has just ended. */
  addTarget(target: string | undefined): void {
    const at = this.#text.length;
    for (const link of linksIn(target?.replaceAll(" ", "%20") ?? "")) this.#targets.push({ link, start: at, end: at });
  }

  /** Gives its mentions, and starts afresh. */
  take(position: Position | undefined, isAside = false): Mention[] {
    const text = this.#text;
    const links = [...(mayHoldLinks(text) ? findLinks(text) : []), ...this.#targets];
    this.#text = "";
    this.#targets = [];
    links.sort((left, right) => left.start - right.start);
    return Array.from(besideLinks(text, links), ([{ link }, cited]) => ({
      readings: [link],
      position,
      isAside,
      cited,
    }));
  }
}
