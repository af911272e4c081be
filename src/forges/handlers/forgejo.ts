import { metaContent } from "../clues.ts";
import type { ForgeHandler } from "../handler.ts";
import { gitea } from "./gitea.ts";

export const forgejo: ForgeHandler = {
  ...gitea,
  type: "forgejo",
  name: "Forgejo",
  webhook: { ...gitea.webhook, receiver: "forgejo" },
  recognise(page) {
    const saysSo =
      /forgejo/i.test(metaContent(page, "keywords") ?? "") ||
      page.querySelector('footer a[href^="https://forgejo.org"]');
    return saysSo ? gitea.recognise(page) : undefined;
  },
  examples: { "/ada/loom/releases/tag/v1": "ada/loom", "/org/weavers/dashboard": null },
};
