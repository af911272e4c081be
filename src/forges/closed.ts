import { decodePath } from "../base/text/addresses.ts";
import { withoutGitSuffix } from "./grammar.ts";
import { type Grammar, readScene, type Scene, treeAt } from "./scene.ts";

/** A repository on a forge that has closed, and that the archive copied first. */
export interface ClosedRepository {
  url: string;
  /** The addresses under which the archive may have it. */
  origins: [string, ...string[]];
  scene: Scene;
}

const gitoriousRoutes: Grammar = {
  commit: /^commit\/([0-9a-f]{4,40})$/,
  tree: /^(?:source|raw)\/([^:]+)(?::(.*))?$/s,
  code: /^(?:blobs(?:\/raw)?|trees|commits)\/(.+)/s,
  lines: /^#(?:L|line)(\d+)(?:-(\d+))?$/,
};

function gitorious(address: URL): ClosedRepository | undefined {
  const [, project, repository, rest = ""] =
    /^\/(?:~[^/]+\/)?([\w.-]+)(?:\/([\w.-]+))?(?:\/(.*))?$/.exec(address.pathname) ?? [];
  if (!project) return undefined;
  const root = `https://gitorious.org/${project}`;
  // A project's page stood for its first repository, which had one of these names.
  if (!repository)
    return { url: root, origins: [`${root}/${project}.git`, `${root}/mainline.git`], scene: { kind: "home" } };
  const url = `${root}/${withoutGitSuffix(repository)}`;
  const scene = readScene(gitoriousRoutes, decodePath(rest).replace(/\/$/, ""), address);
  return { url, origins: [`${url}.git`, url], scene: scene ?? { kind: rest ? "unversioned" : "home" } };
}

function googleCode(name: string, { searchParams }: URL): ClosedRepository {
  const url = `https://code.google.com/p/${name}`;
  const host = `${name}.googlecode.com`;
  // Each system was imported by a script of its own, with its own spelling.
  const imported = [`http://${host}/svn/`, `https://${host}/hg/`, `https://${host}`, `https://${host}/git/`];
  const revision = searchParams.get("r");
  return { url, origins: [`${url}/`, url, ...imported], scene: revision ? treeAt(revision) : { kind: "home" } };
}

export function matchClosed(href: string): ClosedRepository | undefined {
  const address = /gitorious|google/i.test(href) && URL.parse(href);
  if (!address) return undefined;
  if (/^(?:www\.|git\.)?gitorious\.org$/.test(address.host)) return gitorious(address);
  const [, inPath, inHost] =
    /^(?:code\.google\.com\/(?:archive\/)?p\/([\w-]+)|([\w-]+)\.googlecode\.com\/)/.exec(
      address.host + address.pathname,
    ) ?? [];
  const name = inPath ?? inHost;
  return name ? googleCode(name.toLowerCase(), address) : undefined;
}
