import * as v from "valibot";
import { ownDate, printedDate } from "../own-date.ts";
import { mentionsInPages, type PrintedPage } from "../printed-pages.ts";
import { type DocumentReader, damagedBy, type Found, type LoadCMap } from "../reader.ts";

interface Item {
  str: string;
  height: number;
  hasEOL: boolean;
  transform: number[];
}

const FEWEST_LETTERS = 10;
/** The distance between lines, as a multiple of their height and of the page's usual distance. */
const DOUBLE_SPACED = 2.5;
const FAR = 1.7;

/** An address without a scheme is only in `unsafeUrl`. */
const annotations = v.array(v.object({ unsafeUrl: v.optional(v.string()), url: v.optional(v.string()) }));

const properties = v.fallback(
  v.optional(
    v.pipe(
      v.object({ info: v.object({ CreationDate: v.string() }) }),
      v.transform(({ info }) => info.CreationDate),
    ),
  ),
  undefined,
);

const heightOnPage = (item: Item | undefined): number => item?.transform[5] ?? 0;

const isUpright = ({ transform: [, slant] }: Item): boolean => !slant;

/** The items that end a block: the next line is far below, or starts with a footnote's mark. */
function blockEnds(items: Item[]): Set<Item> {
  const ends = items.flatMap((item, index) => {
    if (!item.hasEOL) return [];
    const last = items.slice(Math.max(index - 2, 0), index + 1).findLast(({ height }) => height > 0);
    const [first, second] = items.slice(index + 1, index + 5).filter(({ height }) => height > 0);
    const isMark =
      first && second && !first.hasEOL && /^[\d*†‡]{1,3}$/.test(first.str) && first.height < second.height * 0.9;
    return {
      item,
      isMark,
      height: last?.height ?? 0,
      gap: last && first ? heightOnPage(last) - heightOnPage(first) : 0,
    };
  });
  const gaps = ends
    .map(({ gap }) => gap)
    .filter((gap) => gap > 1)
    .sort((left, right) => left - right);
  const usual = gaps[gaps.length >> 1] ?? 0;
  const isFar = (gap: number, height: number) => gap > FAR * Math.min(Math.max(usual, height), DOUBLE_SPACED * height);
  return new Set(ends.filter(({ isMark, gap, height }) => isMark || isFar(gap, height)).map(({ item }) => item));
}

/** A footnote's mark is smaller than the link that it touches, and must not become part of it. */
function textOf(items: Item[]): string {
  const ends = blockEnds(items);
  const pieces = items.map((item, index) => {
    const { str, height, hasEOL } = item;
    const last = items[index - 1];
    const before = last?.height || height;
    // The library does not end a line where a figure's text comes next.
    const isElsewhere =
      last?.hasEOL === false &&
      height > 0 &&
      Math.abs(heightOnPage(item) - heightOnPage(last)) > FAR * Math.max(height, before);
    const gap =
      isElsewhere && isUpright(item) ? "\n\n" : height > 0 && Math.abs(height - before) > before / 5 ? " " : "";
    return gap + str + (ends.has(item) ? "\n\n" : hasEOL ? "\n" : "");
  });
  return pieces
    .join("")
    .replace(/[˜∼]/g, "~")
    .replace(/[\u2010\u2011\u2212]|\u00ad(?=\n)/g, "-")
    .normalize("NFKC");
}

async function* readBytes(data: Uint8Array, loadCMap?: LoadCMap): AsyncGenerator<Found> {
  // The library is large, so it is a file of its own, loaded for the first PDF.
  const { getDocument } = await import("unpdf/pdfjs");
  // Without its CMap, a Chinese, Japanese or Korean font gives no text at all, not even its Latin letters.
  class BinaryDataFactory {
    fetch = ({ kind, filename }: { kind: string; filename: string }) =>
      loadCMap && kind === "cMapUrl" && /^[\w-]+\.bcmap$/.test(filename)
        ? loadCMap(filename)
        : Promise.reject(new Error(filename));
  }
  const task = getDocument({
    data,
    verbosity: 0,
    useWasm: false,
    disableFontFace: true,
    useWorkerFetch: false,
    BinaryDataFactory,
  });
  const pages: PrintedPage[] = [];
  let fault: unknown;
  let made: string | undefined;
  try {
    const document = await task.promise;
    made = v.parse(properties, await document.getMetadata().catch(() => undefined));
    for (let number = 1; number <= document.numPages; number++) {
      try {
        const page = await document.getPage(number);
        const targets = v
          .parse(annotations, await page.getAnnotations())
          .flatMap(({ unsafeUrl, url }) => unsafeUrl ?? url ?? []);
        pages.push({
          number,
          targets,
          text: textOf((await page.getTextContent()).items.filter((item) => "str" in item)),
        });
        page.cleanup();
      } catch (error) {
        fault = error;
      }
    }
  } catch (error) {
    fault = error;
  } finally {
    await task.destroy();
  }

  yield* [...printedDate(pages[0]?.text ?? ""), ...ownDate(made)].slice(0, 1);
  yield* mentionsInPages(pages);
  if (fault instanceof Error && fault.name === "PasswordException") yield { problem: "encrypted" };
  else if (fault) yield damagedBy(fault);
  // A scan often has a page number as its only text.
  else if (
    pages.every(({ text, targets }) => targets.length === 0 && text.replace(/[\s\d]/g, "").length < FEWEST_LETTERS)
  )
    yield { problem: "scanned" };
}

export const pdf: DocumentReader = { extensions: ["pdf"], readBytes };
