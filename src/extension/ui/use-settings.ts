import { useEffect, useState } from "preact/hooks";
import type { Failure, Result } from "../../base/net/result.ts";
import type { Overview } from "../messages/requests.ts";
import { onNotice, send } from "../messages/send.ts";
import { applyChange, type SettingsChange } from "../settings/settings.ts";

export interface SettingsView extends Overview {
  /** Shows the outcome of a request that changes settings, and returns it if the change was stored. */
  adopt(request: Promise<Result<Overview>>): Promise<Overview | undefined>;
  change(change: SettingsChange): Promise<Overview | undefined>;
}

/** The settings as the background has them, kept up to date. */
export function useSettings(): { view?: SettingsView; failure?: Failure } {
  const [overview, setOverview] = useState<Overview>();
  const [failure, setFailure] = useState<Failure>();

  async function adopt(request: Promise<Result<Overview>>): Promise<Overview | undefined> {
    const reply = await request;
    setFailure(reply.ok ? undefined : reply.failure);
    if (reply.ok) setOverview(reply.value);
    return reply.ok && !reply.value.problem ? reply.value : undefined;
  }

  function change(wanted: SettingsChange): Promise<Overview | undefined> {
    // Shown at once, or a redraw before the reply would put the control back.
    setOverview((shown) => shown && { ...shown, settings: applyChange(shown.settings, wanted) });
    return adopt(send("changeSettings", { change: wanted }));
  }

  useEffect(() => {
    const load = () => void adopt(send("readSettings", {}));
    load();
    return onNotice((notice) => void (notice.type === "changed" && notice.key === undefined && load()));
  }, []);

  return { view: overview && { ...overview, adopt, change }, failure };
}
