import { useEffect, useState } from "preact/hooks";
import { ok, type Result } from "../../../base/net/result.ts";
import type { Tarball } from "../../../engine/cite/tarball.ts";
import { explainFailure } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import type { PageSession } from "../../messages/page-session.ts";
import { Button, Link } from "../controls.tsx";
import { flatten } from "./hooks.ts";

const FIRST_PAUSE_MS = 1500;
const LONGEST_PAUSE_MS = 20_000;

/** Follows the Vault only while the panel is open. The archive keeps the task, so asking again later picks it up. */
export function TarballOffer({ session, directory }: { session: PageSession; directory: string }) {
  const [{ task, looks }, setProgress] = useState<{ task?: Result<Tarball> | null; looks: number }>({ looks: 0 });
  const status = task?.ok ? task.value.status : undefined;
  const isCooking = status === "new" || status === "pending";

  async function ask(action: "cook" | "follow-cooking"): Promise<void> {
    if (action === "cook") setProgress({ task: ok({ status: "new", link: "" }), looks: 0 });
    setProgress({
      task: flatten(await session.ask("tarball", { directory, action })),
      looks: action === "cook" ? 1 : looks + 1,
    });
  }

  useEffect(() => {
    if (!isCooking || looks === 0) return;
    const timer = setTimeout(() => void ask("follow-cooking"), Math.min(FIRST_PAUSE_MS * looks, LONGEST_PAUSE_MS));
    return () => clearTimeout(timer);
  }, [isCooking, looks]);

  return (
    <div class="section stack">
      <p role="status" class={task ? undefined : "muted"}>
        {!task && t("tarball_note")}
        {task?.ok === false && explainFailure(task.failure)}
        {task?.ok && `${t(`tarball_${task.value.status}`)} ${status === "done" ? "" : (task.value.message ?? "")}`}
      </p>
      <div class="row">
        {isCooking && <progress aria-label={t("tarball_pending")} />}
        {task?.ok && status === "done" && (
          <Link class="button" href={task.value.link}>
            {t("tarball_download")}
          </Link>
        )}
        {!isCooking && status !== "done" && <Button onPress={() => ask("cook")}>{t("tarball_start")}</Button>}
      </div>
    </div>
  );
}
