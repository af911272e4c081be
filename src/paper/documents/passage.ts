import { linksIn } from "./find-links.ts";
import type { Mention, Position } from "./reader.ts";

/** Gathers a paragraph or a cell, whose text comes in pieces that may cut a link anywhere. */
export class Passage {
  #text = "";
  #targets: string[] = [];

  add(text: string): void {
    this.#text += text;
  }

  /** Where a hyperlink in it leads. */
  addTarget(target: string | undefined): void {
    if (target) this.#targets.push(target.replaceAll(" ", "%20"));
  }

  /** Gives its mentions, and starts afresh. */
  take(position: Position | undefined, isAside = false): Mention[] {
    const text = [...this.#targets, this.#text].join("\n\n");
    this.#text = "";
    this.#targets = [];
    return linksIn(text).map((link) => ({ readings: [link], position, isAside }));
  }
}
