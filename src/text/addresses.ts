const CLOSERS: Record<string, string> = { ")": "(", "]": "[", "}": "{" };

/** Takes the escapes out of an address that was written for TeX or Markdown. */
export function unescapeAddress(text: string): string {
  return text
    .replace(/\{\\(?:_|textunderscore)\}|\\textunderscore(?:\{\})?/g, "_")
    .replace(/\\(?:textasciitilde|~)(?:\{\})?|\$\\sim\$/g, "~")
    .replace(/\\+([_%&#$])(?:\{\})?/g, "$1");
}

/** Cuts an address where a bracket closes that it did not open, and drops the punctuation that follows it. */
export function trimAddress(text: string): string {
  const open: string[] = [];
  let end = 0;
  let openedAt = 0;
  for (; end < text.length; end++) {
    const character = text.charAt(end);
    if (character in CLOSERS && open.pop() !== CLOSERS[character]) break;
    if ("([{".includes(character) && open.push(character) === 1) openedAt = end;
  }
  if (open.length > 0) end = openedAt;
  while (end > 0 && ".,;:!?'*\\".includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}
