/** The programs that may read a bibliography. Each prints other fields. `pandoc` stands for Quarto and R Markdown too. */
export const PROGRAMS = ["latex", "pandoc", "typst"] as const;
export type Program = (typeof PROGRAMS)[number];
