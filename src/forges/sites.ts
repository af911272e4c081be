/** One install of a forge. */
export interface Site {
  /** Scheme, host, any port and any sub-path, without a final slash. */
  base: string;
  type: string;
}

export interface BuiltInSite extends Site {
  /** Off until the user turns it on, which keeps the install prompt short. */
  optional: boolean;
  /** Where its API or its git server lives, if elsewhere. */
  otherHosts: string[];
}

const on = (host: string, type: string, ...otherHosts: string[]): BuiltInSite => ({
  base: `https://${host}`,
  type,
  optional: false,
  otherHosts,
});
const off = (...site: Parameters<typeof on>): BuiltInSite => ({ ...on(...site), optional: true });

export const builtInSites: readonly BuiltInSite[] = [
  on("github.com", "github", "api.github.com"),
  on("gitlab.com", "gitlab"),
  on("bitbucket.org", "bitbucket", "api.bitbucket.org"),
  on("codeberg.org", "forgejo"),
  on("gitea.com", "gitea"),
  on("pagure.io", "pagure"),
  on("gitee.com", "gitee"),
  on("git.sr.ht", "sourcehut"),
  on("foss.heptapod.net", "heptapod"),
  on("gitlab.inria.fr", "gitlab"),
  on("salsa.debian.org", "gitlab"),
  on("gitlab.gnome.org", "gitlab"),
  on("gitlab.freedesktop.org", "gitlab"),
  on("invent.kde.org", "gitlab"),
  on("framagit.org", "gitlab"),
  off("sourceforge.net", "sourceforge", "git.code.sf.net"),
  off("huggingface.co", "huggingface"),
  off("0xacab.org", "gitlab"),
  off("gite.lirmm.fr", "gitlab"),
  off("gricad-gitlab.univ-grenoble-alpes.fr", "gitlab"),
  off("git.fsfe.org", "gitea"),
  off("git.rampin.org", "gitea"),
  off("repo.radio", "gitea"),
  off("git.disroot.org", "forgejo"),
  off("git.minetest.land", "forgejo"),
];

export function builtInAt(base: string): BuiltInSite | undefined {
  return builtInSites.find((site) => site.base === base);
}

/** Firefox takes no port in a match pattern, so a pattern covers every port of its host. */
export function pagePattern({ base }: Pick<Site, "base">): string {
  const { protocol, hostname } = new URL(base);
  return `${protocol}//${hostname}/*`;
}

/** The host permissions that a site needs. */
export function hostPatterns(site: Site): string[] {
  return [pagePattern(site), ...(builtInAt(site.base)?.otherHosts ?? []).map((host) => `https://${host}/*`)];
}

export const siteLabel = ({ base }: Pick<Site, "base">): string => base.replace(/^https:\/\//, "");
