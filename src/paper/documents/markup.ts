import { Tokenizer, type TokenizerCallbacks } from "htmlparser2";

export type Attributes = ReadonlyMap<string, string>;

/** Names of tags and attributes are in lower case. */
export type Token = { at: number } & (
  | { kind: "text"; text: string }
  | { kind: "open"; name: string; attributes: Attributes; isEmpty: boolean }
  | { kind: "close"; name: string }
);

/** Tokens are handed on after each piece, so that a large file's are never all in memory. */
const PIECE = 65_536;

/** Several times what any program writes in one tag. */
const MOST_ATTRIBUTES = 500;
/** Each entity is a piece of text. Added one by one, millions of them would swamp the garbage collector. */
const JOINED_AT_ONCE = 1000;

const ignore = () => undefined;

/** Gathers the tokenizer's positions into tokens. Its parser is not used, since that slows with the depth of nesting. */
function collecting(markup: string, tokens: Token[]): TokenizerCallbacks {
  let tag = { name: "", at: 0, attributes: new Map<string, string>() };
  let attribute = { name: "", value: "" };
  const run = { text: "", latest: [] as string[], at: 0 };
  let isInCode = false;

  function addText(text: string, at: number): void {
    if (isInCode || !text) return;
    if (!run.text && run.latest.length === 0) run.at = at;
    if (run.latest.push(text) === JOINED_AT_ONCE) run.text += run.latest.splice(0).join("");
  }
  function flush(): void {
    const text = run.text + run.latest.splice(0).join("");
    if (text) tokens.push({ kind: "text", text, at: run.at });
    run.text = "";
  }
  function endTag(isEmpty: boolean): void {
    flush();
    if (tag.name === "script" || tag.name === "style") isInCode = !isEmpty;
    else tokens.push({ kind: "open", ...tag, isEmpty });
  }
  const nameAt = (start: number, end: number) => markup.slice(start, end).toLowerCase();

  return {
    ontext: (start, end) => addText(markup.slice(start, end), start),
    ontextentity: (code, end) => addText(String.fromCodePoint(code), end - 1),
    oncdata: (start, end, closer) => addText(markup.slice(start, end - closer), start),
    onopentagname(start, end) {
      tag = { name: nameAt(start, end), at: start - 1, attributes: new Map() };
    },
    onattribname(start, end) {
      attribute = { name: nameAt(start, end), value: "" };
    },
    onattribdata(start, end) {
      attribute.value += markup.slice(start, end);
    },
    onattribentity(code) {
      attribute.value += String.fromCodePoint(code);
    },
    onattribend() {
      if (tag.attributes.size < MOST_ATTRIBUTES && !tag.attributes.has(attribute.name))
        tag.attributes.set(attribute.name, attribute.value.trim());
    },
    onopentagend: () => endTag(false),
    onselfclosingtag: () => endTag(true),
    onclosetag(start, end) {
      flush();
      if (!isInCode) tokens.push({ kind: "close", name: nameAt(start, end), at: start - 2 });
      isInCode = false;
    },
    oncomment: ignore,
    ondeclaration: ignore,
    onprocessinginstruction: ignore,
    onend: flush,
  };
}

/** HTML or XML as tags and text. A worker has no DOM, and no tree is needed. Scripts, styles and comments are left out. */
export function* tokensOf(markup: string, language: "html" | "xml"): Generator<Token> {
  const tokens: Token[] = [];
  const tokenizer = new Tokenizer(
    { xmlMode: language === "xml", recognizeSelfClosing: true },
    collecting(markup, tokens),
  );
  for (let at = 0; at < markup.length; at += PIECE) {
    tokenizer.write(markup.slice(at, at + PIECE));
    yield* tokens.splice(0);
  }
  tokenizer.end();
  yield* tokens;
}
