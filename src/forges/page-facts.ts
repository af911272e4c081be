/** All that the content script reads from a page. Handlers decide what to believe of it. */
export interface PageFacts {
  /** The document at this very address came with a "not found" status. */
  notFound: boolean;
  githubRepository?: string;
  githubPublic?: string;
  gitlabProject?: string;
  gitlabGroup?: string;
}

export const LONGEST_FACT = 1000;

export function readPageFacts(page: Document, notFound: boolean): PageFacts {
  const meta = (name: string) =>
    page.head?.querySelector(`meta[name="${name}"]`)?.getAttribute("content")?.slice(0, LONGEST_FACT);
  const mark = (name: string) => page.body?.getAttribute(name)?.slice(0, LONGEST_FACT);
  return {
    notFound,
    githubRepository: meta("octolytics-dimension-repository_nwo"),
    githubPublic: meta("octolytics-dimension-repository_public"),
    gitlabProject: mark("data-project-full-path"),
    gitlabGroup: mark("data-group-full-path"),
  };
}
