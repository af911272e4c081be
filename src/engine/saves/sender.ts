import { SAVE_CALL } from "../../archive/client.ts";
import { ARCHIVE } from "../../archive/links.ts";
import type { SaveRequest } from "../../archive/replies.ts";
import type { HttpClient } from "../../base/net/http.ts";
import type { Failure } from "../../base/net/result.ts";
import type { Clients } from "../check/clients.ts";
import { confirmOrigin } from "./confirm.ts";
import type { Obstacle } from "./obstacles.ts";
import type { Save } from "./save.ts";
import { failed, findOurs, isRefusal } from "./transitions.ts";

/** The save as it now stands. With `request` the archive has it, and with `obstacle` it has yet to be sent. */
export interface Attempt {
  save: Save;
  request?: SaveRequest;
  obstacle?: Obstacle;
}

/** Has to store the save, which says that the request may arrive, before that leaves. It tells whether it is still wanted. */
type Mark = (leaving: Save) => Promise<boolean>;

/** One try at handing a save to the archive, exactly once and only while it is public. Nothing if it was cancelled. */
export async function trySending(
  clients: Clients,
  http: HttpClient,
  save: Save,
  mark: Mark,
): Promise<Attempt | undefined> {
  const { archive, now } = clients;
  let isArchiveUp = false;
  const stopped = (stands: Save, failure: Failure): Attempt => ({
    save: stands,
    obstacle: { failure, of: isArchiveUp ? "request" : "archive" },
  });
  async function lookFor(sought: Save, leftAt: () => number): Promise<Attempt | undefined> {
    const requests = await archive.saveRequestsFor(sought.origin, sought.vcs);
    isArchiveUp = requests.ok || (requests.failure.kind !== "limited" && (await archive.isUp()));
    if (!requests.ok) return stopped(sought, requests.failure);
    const request = findOurs(requests.value ?? [], leftAt());
    return request && { save: sought, request };
  }

  if (save.progress.phase === "unsent" && save.progress.mayHaveArrived) {
    const { leftAt } = save.progress;
    const found = await lookFor(save, () => leftAt ?? save.since - now() + http.timeAt(ARCHIVE));
    if (found) return found;
  }
  // The forge's quota is not spent on a save that cannot go yet.
  const limit = await http.limitOn(SAVE_CALL);
  if (limit) return stopped(save, limit);

  const origin = await confirmOrigin(clients, save);
  if (!origin.ok) return { save, obstacle: { failure: origin.failure, of: "forge" } };
  if (origin.value === null) return { save: failed(save, "not-public", now()) };
  const named = { ...save, origin: origin.value, isNameUnconfirmed: undefined };
  // The list may have had it under its true name too.
  const twin = named.origin === save.origin ? undefined : await lookFor(named, () => http.timeAt(ARCHIVE));
  if (twin) return twin;

  // A request whose reply is lost is known by its time, on the archive's clock.
  if (http.doubtsTimeAt(ARCHIVE)) await archive.isUp();
  const leaving: Save = {
    ...named,
    since: now(),
    progress: { phase: "unsent", mayHaveArrived: true, leftAt: http.timeAt(ARCHIVE) },
  };
  if (!(await mark(leaving))) return undefined;
  const request = await archive.requestSave(leaving.origin, leaving.vcs);
  if (request.ok) return { save: leaving, request: request.value };
  const { failure } = request;
  if (isRefusal(failure)) return { save: failed(leaving, "save-rejected", now(), failure.detail) };
  return stopped(
    failure.kind === "limited" ? { ...leaving, progress: { phase: "unsent", mayHaveArrived: false } } : leaving,
    failure,
  );
}
