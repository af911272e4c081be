import { decodePath } from "../base/text/addresses.ts";
import { withoutGitSuffix } from "./grammar.ts";
import { type Grammar, readScene, type Scene, treeAt } from "./scene.ts";

/** A repository on a forge that has closed, and that the archive copied first. */
export interface ClosedRepository {
  url: string;
  /** The addresses under which the archive may have it. */
  origins: [string, ...string[]];
  /** Those of the same project's other repositories, which may be what this one became. */
  relatives?: string[];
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

/** Each system was imported by a script of its own, with its own spelling. */
const importedFrom = (host: string): Record<string, string[]> => ({
  svn: [`http://${host}/svn/`],
  hg: [`https://${host}/hg/`],
  git: [`https://${host}`, `https://${host}/git/`],
});

function googleCode(name: string, { pathname, searchParams }: URL): ClosedRepository {
  const project = `https://code.google.com/p/${name}`;
  const imported = importedFrom(`${name}.googlecode.com`);
  const all = Object.values(imported).flat();
  const revision = searchParams.get("r");
  const scene: Scene = revision ? treeAt(revision) : { kind: "home" };
  const further = /^(?!default$)[\w-]+$/.exec(searchParams.get("repo") ?? "")?.[0].toLowerCase();
  if (further) {
    const url = `${project}.${further}`;
    const own = Object.values(importedFrom(`${further}.${name}.googlecode.com`)).flat();
    return { url, origins: [`${url}/`, ...own], relatives: all, scene };
  }
  const [, system] = /^\/(svn|hg|git)\b/.exec(pathname) ?? [];
  const own = (system && imported[system]) || all;
  const relatives = all.filter((origin) => !own.includes(origin));
  return { url: project, origins: [`${project}/`, project, ...own], relatives, scene };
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
