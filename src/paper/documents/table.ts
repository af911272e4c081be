import type { DocumentReader } from "./reader.ts";
import { bbl } from "./readers/bbl.ts";
import { bib } from "./readers/bib.ts";
import { csv } from "./readers/csv.ts";
import { docx } from "./readers/docx.ts";
import { html } from "./readers/html.ts";
import { jats } from "./readers/jats.ts";
import { json } from "./readers/json.ts";
import { markdown } from "./readers/markdown.ts";
import { notebook } from "./readers/notebook.ts";
import { odt } from "./readers/odt.ts";
import { pdf } from "./readers/pdf.ts";
import { plain } from "./readers/plain.ts";
import { ris } from "./readers/ris.ts";
import { tex } from "./readers/tex.ts";
import { xlsx } from "./readers/xlsx.ts";

export const documentReaders = {
  pdf,
  bib,
  tex,
  bbl,
  markdown,
  html,
  plain,
  csv,
  ris,
  json,
  notebook,
  jats,
  docx,
  odt,
  xlsx,
} satisfies Record<string, DocumentReader>;
