// What reference managers keep in a word processor's fields.
import * as v from "valibot";
import { parseJson } from "../../base/text/json.ts";
import { cslItemsIn, mentionsOfItem } from "./csl-items.ts";
import { linksIn } from "./find-links.ts";
import type { Mention, Position } from "./reader.ts";

const citation = v.object({ citationItems: v.array(v.object({ itemData: v.optional(v.unknown()) })) });

/** The format's own schema, and each item's place in its owner's library. */
const NOT_CITED = /citation-style-language\/schema|\/\/(?:www\.)?(?:zotero\.org|mendeley\.com)\//;

/** Nothing for a field of another kind. `id` tells it from the other fields. */
export function mentionsInField(instruction: string, id: number, position: Position): Mention[] | undefined {
  if (!/^\s*(?:ADDIN |CSL_|ZOTERO_|Mendeley )/.test(instruction)) return undefined;
  const read = v.safeParse(
    citation,
    parseJson(instruction.slice(instruction.indexOf("{"), instruction.lastIndexOf("}") + 1)),
  );
  if (read.success)
    return read.output.citationItems.flatMap(({ itemData }, index) =>
      (cslItemsIn(itemData) ?? []).flatMap((item) =>
        mentionsOfItem(item, id + index / read.output.citationItems.length, position),
      ),
    );
  const links = linksIn(instruction.replaceAll("\\/", "/")).filter((link) => !NOT_CITED.test(link));
  return links.map((link) => ({ readings: [link], position }));
}
