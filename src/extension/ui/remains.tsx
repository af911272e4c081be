import type { Remains } from "../../engine/cite/rescue.ts";
import { t } from "../../words/text.ts";
import { Caveats } from "./caveats.tsx";
import { Link } from "./controls.tsx";

/** The caveats come first, so that they are read before the link is followed. */
export function RemainsLink({ remains: { caveats, link, wanted } }: { remains: Remains }) {
  return (
    <>
      <Caveats caveats={caveats} />
      <div class="row">
        <Link class="button main" data-action="open-copy" href={link}>
          {wanted?.isThere ? t("rescue_open_path", wanted.path) : t("action_open_copy")}
        </Link>
      </div>
    </>
  );
}
