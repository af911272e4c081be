import { exactAddress } from "./addresses.ts";
import { oneLine } from "./one-line.ts";

/** A forge turns `@name` and `#1` into links even when they are escaped. A word joiner stops that, unseen. */
export const escapeMarkdown = (text: string): string =>
  oneLine(text)
    .replace(/[\\`*_[\]<>|&~$!]|:(?=\S)/g, "\\$&")
    .replace(/[@#]/g, "$&\u2060");

/** A bracket would end the link's target, and `&copy;` in it would be read as a sign. */
const asTarget = (address: string): string => exactAddress(address).replace(/[()[\]]|&(?=#?\w+;)/g, "\\$&");

export const markdownLink = (address: string): string =>
  `[${escapeMarkdown(address.replace(/^https?:\/\//, ""))}](${asTarget(address)})`;
