const CLOSERS: Record<string, string> = { ")": "(", "]": "[", "}": "{" };

/** Takes the escapes out of an address that was written for TeX or Markdown. */
export function unescapeAddress(text: string): string {
  return text
    .replace(/\{\\(?:_|textunderscore)\}|\\textunderscore(?:\{\})?/g, "_")
    .replace(/\\(?:textasciitilde|~)(?:\{\})?|\$\\sim\$/g, "~")
    .replace(/(?<!\\)\\+([_%&#$])(?:\{\})?/g, "$1");
}

/** Cuts an address where a bracket closes that it did not open, and drops the punctuation that follows it. */
export function trimAddress(text: string): string {
  const open: string[] = [];
  let end = text.length;
  let openedAt = 0;
  for (let at = text.search(/[()[\]{}]/); at >= 0 && at < end; at++) {
    const character = text.charAt(at);
    if ("([{".includes(character) && open.push(character) === 1) openedAt = at;
    else if (")]}".includes(character) && open.pop() !== CLOSERS[character]) end = at;
  }
  if (open.length > 0) end = openedAt;
  while (end > 0 && ".,;:!?'*\\".includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

/** Most addresses are as a parser would write them, and a document may have a million. */
const ALREADY_PLAIN = /^https?:\/\/(?:(?!xn--)[a-z\d-]+\.){1,6}[a-z]+(?=\/)(?:\/[\w~-][\w.~-]*){0,30}\/?$/;

/** The `http` or `https` address for a clone address of any kind, without its user name or password. */
export function webAddressOf(clone: string): string | undefined {
  if (ALREADY_PLAIN.test(clone)) return clone;
  const scpLike = /^(?:[\w.-]+@)?([\w-]+(?:\.[\w-]+)+):(?!\/\/)\/?(.+)/s.exec(clone);
  const web = scpLike
    ? `https://${scpLike[1]}/${scpLike[2]}`
    : clone.replace(/^git\+/i, "").replace(/^(?:git|ssh):\/\/([^/]*?)(?::\d+)?\//i, "https://$1/");
  const url = URL.parse(web);
  return url && /^https?:$/.test(url.protocol) ? url.origin + url.pathname + url.search + url.hash : undefined;
}

const encodeByte = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
const encodeCharacter = (character: string): string =>
  Array.from(new TextEncoder().encode(character), encodeByte).join("");

/**
 * Leaves only characters that mean nothing to Markdown, HTML, TeX or BibTeX inside a link, apart from `%` and `_`.
 * It is for the archive's own links, which the archive decodes again. It could make another address of any other.
 */
export const plainAddress = (address: string): string => address.replace(/[^\w:/;=%.,@+?#-]/gu, encodeCharacter);

/** Escapes only what cannot stand in an address, so it is still the same address. */
export const exactAddress = (address: string): string =>
  address.replace(/[^\w:/;=%.,@+?#&!$'()*~[\]-]/gu, encodeCharacter);

export function decodePath(path: string): string {
  if (!path.includes("%")) return path;
  // Run by run, so that one stray percent sign does not leave the rest encoded.
  return path.replace(/(?:%[0-9a-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

/** `%5F` is `_` to every server. */
export const withoutIdleEscapes = (address: string): string =>
  address.replace(/%([2-7][0-9a-f])/gi, (escaped, code: string) => {
    const character = String.fromCharCode(Number.parseInt(code, 16));
    return /[\w.~-]/.test(character) ? character : escaped;
  });

/** Patterns see no more than this, which bounds their work whatever the address. */
const LONGEST_LOCATION = 500;

/** A web address as a pattern wants it: decoded, and without its scheme, its `www.` or its fragment. */
export const plainLocation = (link: string): string =>
  decodePath(link.slice(0, LONGEST_LOCATION).replace(/^https?:\/\/(?:www\.)?|#.*/g, ""));
