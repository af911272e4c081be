import * as v from "valibot";
import { excerpt } from "../../../base/net/result.ts";
import { ownDate, printedDate } from "../own-date.ts";
import { mentionsInPages, type PrintedPage } from "../printed-pages.ts";
import type { DocumentReader, Found } from "../reader.ts";

interface Item {
  str: string;
  height: number;
  hasEOL: boolean;
}

const FEWEST_LETTERS = 10;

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

/** A footnote's mark is smaller than the link that it touches, and must not become part of it. */
function textOf(items: Item[]): string {
  const pieces = items.map(({ str, height, hasEOL }, index) => {
    const before = items[index - 1]?.height || height;
    return (height > 0 && Math.abs(height - before) > before / 5 ? " " : "") + str + (hasEOL ? "\n" : "");
  });
  return pieces
    .join("")
    .replace(/[˜∼]/g, "~")
    .replace(/[\u2010\u2011\u2212]|\u00ad(?=\n)/g, "-")
    .normalize("NFKC");
}

async function* readBytes(data: Uint8Array): AsyncGenerator<Found> {
  // The library is large, so it is a file of its own, loaded for the first PDF.
  const { getDocument } = await import("unpdf/pdfjs");
  const task = getDocument({ data, verbosity: 0, useWasm: false, disableFontFace: true });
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
  else if (fault) yield { problem: "damaged", detail: excerpt(fault instanceof Error ? fault.message : "") };
  // A scan often has a page number as its only text.
  else if (
    pages.every(({ text, targets }) => targets.length === 0 && text.replace(/[\s\d]/g, "").length < FEWEST_LETTERS)
  )
    yield { problem: "scanned" };
}

export const pdf: DocumentReader = { extensions: ["pdf"], readBytes };
