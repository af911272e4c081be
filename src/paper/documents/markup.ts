const ENTITIES: Record<string, string> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  shy: "",
  sol: "/",
  colon: ":",
  period: ".",
  lowbar: "_",
  hellip: "…",
};

/** A named entity that no address holds becomes a space, which ends one. */
export function decodeEntities(text: string): string {
  return text.replace(
    /&(?:#x([0-9a-f]{1,6})|#(\d{1,7})|([a-z][a-z0-9]{1,30}));/gi,
    (_, hex?: string, decimal?: string, name = "") => {
      const code = hex ? Number.parseInt(hex, 16) : Number(decimal);
      return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES[name.toLowerCase()] ?? " ");
    },
  );
}

export type Token = { at: number } & (
  | { kind: "text"; text: string }
  | { kind: "open" | "close"; name: string; attributes: string; isEmpty: boolean }
);

/** HTML or XML as tags and text. A worker has no DOM, and no tree is needed. Scripts, styles and comments are left out. */
export function* tokensOf(markup: string): Generator<Token> {
  const tags = /<(?:!--|(\/?)([a-z][\w:.-]*)((?:"[^"<]*"|'[^'<]*'|[^<>"'])*|[^<>]*)>)/gi;
  let end = 0;
  const skipPast = (closer: RegExp) => {
    closer.lastIndex = tags.lastIndex;
    tags.lastIndex = closer.test(markup) ? closer.lastIndex : markup.length;
  };
  for (let tag = tags.exec(markup); tag; tag = tags.exec(markup)) {
    if (tag.index > end) yield { kind: "text", text: decodeEntities(markup.slice(end, tag.index)), at: end };
    const [, slash, written, attributes = ""] = tag;
    const name = written?.toLowerCase();
    const isEmpty = attributes.endsWith("/");
    if (!name) skipPast(/-->/g);
    else if (!slash && !isEmpty && (name === "script" || name === "style"))
      skipPast(new RegExp(`</${name}\\s*>`, "gi"));
    else yield { kind: slash ? "close" : "open", name, attributes, isEmpty, at: tag.index };
    end = tags.lastIndex;
  }
  if (end < markup.length) yield { kind: "text", text: decodeEntities(markup.slice(end)), at: end };
}

export function attribute(attributes: string, name: string): string | undefined {
  const [, double, single, bare] =
    new RegExp(`(?:^|\\s)${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|(\\S+))`, "i").exec(attributes) ?? [];
  const value = double ?? single ?? bare;
  return value === undefined ? undefined : decodeEntities(value).trim();
}
