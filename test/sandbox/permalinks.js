/** What the archive's server makes of a permalink: it decodes the path, then each value, and an origin once more. */
export function readAsArchive(link) {
  const [core, ...qualifiers] = decodeURIComponent(new URL(link).pathname.slice(1)).split(";");
  const read = { core };
  for (const qualifier of qualifiers) {
    const [, name, value] = /^(origin|visit|anchor|path|lines)=(.*)$/s.exec(qualifier) ?? [];
    if (!name) throw new Error(`The archive answers 400 to ${qualifier}`);
    read[name] = name === "origin" ? decodeURIComponent(decodeURIComponent(value)) : decodeURIComponent(value);
  }
  return read;
}
