import { besideLinks } from "./beside-links.ts";
import { type FoundLink, findLinks, linksIn, mayHoldLinks } from "./find-links.ts";
import type { Mention, Position } from "./reader.ts";

/** Gathers a paragraph or a cell, whose text comes in pieces that may cut a link anywhere. */
export class Passage {
  #text = "";
  #targets: FoundLink[] = [];
  /** Within a table's row: whether the present cell has had a paragraph. */
  #cell: "empty" | "filled" | undefined;

  add(text: string): void {
    this.#text += text;
  }

  /** Where the hyperlink leads whose label has just ended. */
  addTarget(target: string | undefined): void {
    const at = this.#text.length;
    for (const link of linksIn(target?.replaceAll(" ", "%20") ?? "")) this.#targets.push({ link, start: at, end: at });
  }

  startCell(): void {
    this.#cell = "empty";
  }

  /** A row goes on from cell to cell, since a version often has one of its own. A second paragraph in a cell does not. */
  startParagraph(last: Position, isAside = false): Mention[] {
    const mentions = this.#cell === "filled" ? this.take(last, isAside) : [];
    this.#cell &&= "filled";
    return mentions;
  }

  endParagraph(position: Position, isAside = false): Mention[] {
    this.add(" ");
    return this.#cell ? [] : this.take(position, isAside);
  }

  endRow(position: Position, isAside = false): Mention[] {
    this.#cell = undefined;
    return this.take(position, isAside);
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
