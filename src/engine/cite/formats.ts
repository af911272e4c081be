/** The formats, in the groups that the panel shows. A `reference` needs the repository's own metadata. */
export const FORMAT_GROUPS = {
  identifier: ["swhid", "core", "cff"],
  link: ["permalink", "markdown", "latex", "badge"],
  reference: ["bibtex", "biblatex", "ris", "csl", "apa"],
} as const;

export const FORMATS = Object.values(FORMAT_GROUPS).flat();

export type CopyFormat = (typeof FORMATS)[number];
export type ReferenceFormatName = (typeof FORMAT_GROUPS.reference)[number];

export const isReferenceFormat = (format: CopyFormat): format is ReferenceFormatName =>
  FORMAT_GROUPS.reference.some((each) => each === format);
