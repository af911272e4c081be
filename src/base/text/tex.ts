import { oneLine } from "./one-line.ts";

const COMMANDS: Record<string, string> = {
  "\\": "textbackslash",
  "{": "textbraceleft",
  "}": "textbraceright",
  "~": "textasciitilde",
  "^": "textasciicircum",
  "<": "textless",
  ">": "textgreater",
  "|": "textbar",
};

/** BibTeX counts even escaped braces, so any that do not pair up are written as commands, which pandoc drops. */
export function escapeTex(text: string): string {
  const bracesPairUp = !/[{}]/.test(text.replace(/\{[^{}]*\}/g, ""));
  return oneLine(text).replace(/[\\{}~^<>|#$%&_]/g, (character) => {
    const command = bracesPairUp && "{}".includes(character) ? undefined : COMMANDS[character];
    return command ? `\\${command}{}` : `\\${character}`;
  });
}

/** Whether this stays within one reference, up to the address that ends it. Some of BibTeX's styles link its title too. */
export const leadsToOwnAddress = (tex: string): boolean =>
  tex.endsWith("\\urlprefix\\url{") && !tex.includes("\\bibitem");

const LETTERS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  Æ: "AE",
  œ: "oe",
  Œ: "OE",
  ø: "o",
  Ø: "O",
  ł: "l",
  Ł: "L",
  ı: "i",
};
const ACCENTS: Record<string, string> = {
  "\u0300": "`",
  "\u0301": "'",
  "\u0302": "^",
  "\u0303": "~",
  "\u0304": "=",
  "\u0306": "u",
  "\u0307": ".",
  "\u0308": '"',
  "\u030a": "r",
  "\u030b": "H",
  "\u030c": "v",
  "\u0323": "d",
  "\u0327": "c",
  "\u0328": "k",
};

/** BibTeX takes a name's initial by the byte. In this form it takes the letter whole. */
export function wholeLetters(tex: string): string {
  return tex.replace(/(?![a-zA-Z])\p{L}/gu, (letter, at: number) => {
    if (LETTERS[letter]) return `{\\${LETTERS[letter]}}`;
    const [base = "", ...marks] = letter.normalize("NFD");
    if (!/[a-zA-Z]/.test(base) || !marks.every((mark) => ACCENTS[mark]))
      return /\p{L}/u.test(tex.charAt(at - 1)) ? letter : `{\\relax ${letter}}`;
    return `{${marks.reduce((inner, mark) => `\\${ACCENTS[mark]}{${inner}}`, base)}}`;
  });
}
