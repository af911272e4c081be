import type { ReferenceFormatName } from "../../engine/cite/formats.ts";
import type { ReferenceFormat } from "./format.ts";
import { apa } from "./formats/apa.ts";
import { biblatex } from "./formats/biblatex.ts";
import { bibtex } from "./formats/bibtex.ts";
import { csl } from "./formats/csl.ts";
import { ris } from "./formats/ris.ts";

export const referenceFormats: Record<ReferenceFormatName, ReferenceFormat> = { bibtex, biblatex, ris, csl, apa };
