/** As Python's, it leaves a stray percent sign alone. */
const unquote = (text) =>
  text.replace(/(?:%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());

/** What the archive's server makes of a permalink: it decodes the path, then each value, and an origin once more. */
export function readAsArchive(link) {
  const [core, ...qualifiers] = unquote(new URL(link).pathname.slice(1)).split(";");
  const read = { core };
  for (const qualifier of qualifiers) {
    const [, name, value] = /^(origin|visit|anchor|path|lines)=(.*)$/s.exec(qualifier) ?? [];
    if (!name) throw new Error(`The archive answers 400 to ${qualifier}`);
    read[name] = name === "origin" ? unquote(unquote(value)) : unquote(value);
  }
  return read;
}
