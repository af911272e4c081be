import type { ForgeHandler } from "./handler.ts";
import { bitbucket } from "./handlers/bitbucket.ts";
import { cgit } from "./handlers/cgit.ts";
import { forgejo } from "./handlers/forgejo.ts";
import { gitea } from "./handlers/gitea.ts";
import { gitee } from "./handlers/gitee.ts";
import { github } from "./handlers/github.ts";
import { githubEnterprise } from "./handlers/github-enterprise.ts";
import { gitlab } from "./handlers/gitlab.ts";
import { gitweb } from "./handlers/gitweb.ts";
import { gogs } from "./handlers/gogs.ts";
import { heptapod } from "./handlers/heptapod.ts";
import { huggingface } from "./handlers/huggingface.ts";
import { pagure } from "./handlers/pagure.ts";
import { sourceforge } from "./handlers/sourceforge.ts";
import { sourcehut } from "./handlers/sourcehut.ts";

/** A derivative comes after its parent: of two that recognise a page, the later one is believed. */
export const forgeHandlers: readonly ForgeHandler[] = [
  gitlab,
  heptapod,
  gitea,
  forgejo,
  gogs,
  github,
  githubEnterprise,
  bitbucket,
  gitee,
  pagure,
  sourcehut,
  cgit,
  gitweb,
  sourceforge,
  huggingface,
];

/** The types that users can give a site of their own. */
export const selfHostedHandlers = forgeHandlers.filter((handler) => handler.recognise);

export function handlerOf(type: string): ForgeHandler | undefined {
  return forgeHandlers.find((handler) => handler.type === type);
}
