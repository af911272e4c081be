import type { Archive } from "../../archive/client.ts";
import type { Entry } from "../../archive/replies.ts";
import { pageOfClone, readGitmodules } from "../../base/git/gitmodules.ts";
import { ok, type Result } from "../../base/net/result.ts";
import type { Caveat, Submodule } from "../versions/caveat.ts";
import type { Citation } from "../versions/citation.ts";

const POINTER_START = /^version https:\/\/(?:git-lfs|hawser)\.github\.com\/spec\/v1\s/;
/** From its first line alone to the most that the LFS specification allows. */
const POINTER_BYTES = { least: 43, most: 1024 };
const USES_LFS = /^[ \t]*[^#\s].*\sfilter=lfs(?:\s|$)/m;

/** Adds the caveats for what the archive's copy leaves out: of the file or folder cited, or of the whole version. */
export async function withOmissions(
  archive: Archive,
  citation: Citation,
  parent: string,
  ofRoot = false,
): Promise<Citation> {
  if (citation.kind !== "citable") return citation;
  const { kind, id, path = "" } = ofRoot ? citation.root : citation.swhid;
  const found =
    kind === "cnt" ? await ofFile(archive, id, citation.size) : await ofFolder(archive, citation.root.id, path, parent);
  return found.ok
    ? { ...citation, caveats: [...citation.caveats, ...found.value] }
    : { ...citation, omissionsUnknown: found.failure };
}

async function textOf(archive: Archive, id: string | undefined): Promise<Result<string>> {
  const bytes = id ? await archive.content(id) : ok(null);
  return bytes.ok ? ok(new TextDecoder().decode(bytes.value ?? undefined)) : bytes;
}

async function ofFile(archive: Archive, id: string, size = 0): Promise<Result<Caveat[]>> {
  const text = await textOf(archive, size >= POINTER_BYTES.least && size < POINTER_BYTES.most ? id : undefined);
  return text.ok ? ok(POINTER_START.test(text.value) ? [{ kind: "lfs", isPointer: true }] : []) : text;
}

async function ofFolder(archive: Archive, root: string, folder: string, parent: string): Promise<Result<Caveat[]>> {
  const listed = await archive.directory(root);
  if (!listed.ok) return listed;
  const entries = listed.value ?? [];
  const read = (file: string) =>
    textOf(archive, entries.find(({ name, type, length }) => name === file && type === "file" && length !== 0)?.target);
  const [attributes, modules] = await Promise.all([read(".gitattributes"), read(".gitmodules")]);
  if (!attributes.ok) return attributes;
  if (!modules.ok) return modules;

  const submodules = submodulesOf(entries, modules.value, parent).filter(
    ({ path }) => !folder || path.startsWith(`${folder}/`),
  );
  const caveats: Caveat[] = submodules.length > 0 ? [{ kind: "submodules", submodules }] : [];
  return ok(USES_LFS.test(attributes.value) ? [...caveats, { kind: "lfs", isPointer: false }] : caveats);
}

/** `.gitmodules` often outlives a submodule, and a submodule can be there without it. */
function submodulesOf(root: Entry[], gitmodules: string, parent: string): Submodule[] {
  const types = new Map(root.map(({ name, type }) => [name, type]));
  const links = new Map<string, string | undefined>();
  for (const { name, type } of root) if (type === "rev") links.set(name, undefined);
  for (const { path, url } of readGitmodules(gitmodules)) {
    const [first = "", ...below] = path.split("/");
    if (types.get(first) === (below.length > 0 ? "dir" : "rev")) links.set(path, url && pageOfClone(url, parent));
  }
  return Array.from(links, ([path, link]) => ({ path, link }));
}
