import type { Result } from "../../base/net/result.ts";
import { type Status, troubleOf } from "../../engine/verdict/status.ts";
import type { Page, PageState } from "./page-state.ts";
import type { LookReason, Replies, RequestOf, RequestType } from "./requests.ts";
import { send } from "./send.ts";

type AboutPage = Extract<RequestOf<RequestType>, { page: Page }>["type"];
type Fields<Type extends AboutPage> = Omit<RequestOf<Type>, "type" | "page" | "inPrivate">;
type StateRequest = "look" | "settle" | "check" | "askAnyway" | "save" | "cancelSave";

/** Keeps one page's state in step with the background. The badge and the panel both show it. */
export class PageSession {
  state: PageState | null = null;
  page: Page;
  readonly #listeners = new Set<() => void>();
  /** Aborted on leaving the page, so that no late reply can colour the next one. */
  #visit = new AbortController();
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** How many requests that began with a click are open. */
  #actions = 0;
  #isSettling = false;

  constructor(
    page: Page,
    private readonly inPrivate?: boolean,
  ) {
    this.page = page;
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  moveTo(page: Page, why: LookReason = "visit"): Promise<void> {
    this.close();
    this.#visit = new AbortController();
    this.#actions = 0;
    this.#isSettling = false;
    this.page = page;
    this.#show(this.state && isWithin(page.href, this.state.pageUrl) ? this.state : null);
    return this.look(why);
  }

  close(): void {
    this.#visit.abort();
    clearTimeout(this.#timer);
  }

  /** While a click's request is open, its reply is the one to wait for. */
  async look(why: LookReason): Promise<void> {
    if (this.#actions === 0) await this.#update("look", { why });
  }

  onChanged(key: string | undefined): void {
    if (key === undefined) void this.look("visit");
    else if (key === this.state?.key) void this.look("notice");
  }

  check(thorough: boolean): Promise<void> {
    return this.#act("check", { fresh: true, thorough }, { state: "checking" });
  }

  /** Compares ref by ref. The verdict on show stays until that is done. */
  async compareInFull(): Promise<void> {
    // Its reply would take the place of the reason.
    if (this.isSaveRefused) return;
    await this.#act(
      "check",
      { fresh: false, thorough: true },
      this.state?.status.state === "idle" ? { state: "checking" } : undefined,
    );
  }

  askAnyway(): Promise<void> {
    return this.#act("askAnyway", {}, { state: "checking" });
  }

  save(): Promise<void> {
    return this.#act("save", {}, { state: "saving", stage: "sending" });
  }

  /** The browser had no room for it. */
  get isSaveRefused(): boolean {
    const status = this.state?.status;
    return status?.state === "unreachable" && status.failure.cause === "storage";
  }

  cancelSave(): Promise<void> {
    return this.#act("cancelSave", {}, undefined);
  }

  ask<Type extends AboutPage>(type: Type, fields: Fields<Type>): Promise<Result<Replies[Type]>> {
    return send(type, { ...fields, page: this.page, inPrivate: this.inPrivate } as Omit<RequestOf<Type>, "type">);
  }

  async #act<Type extends StateRequest>(
    type: Type,
    fields: Fields<Type>,
    meanwhile: Status | undefined,
  ): Promise<void> {
    const { signal } = this.#visit;
    this.#actions++;
    if (this.state && meanwhile) this.#show({ ...this.state, status: meanwhile });
    const reply = await this.ask(type, fields);
    if (signal.aborted) return;
    this.#actions--;
    this.#accept(reply);
  }

  async #update<Type extends "look" | "settle">(type: Type, fields: Fields<Type>): Promise<void> {
    const { signal } = this.#visit;
    const reply = await this.ask(type, fields);
    if (signal.aborted) return;
    if (type === "settle") this.#isSettling = false;
    this.#accept(reply);
  }

  #accept(reply: Result<PageState | null>): void {
    if (this.#actions > 0) return;
    const troubled = (failure: Parameters<typeof troubleOf>[0]) =>
      this.state && { ...this.state, status: troubleOf(failure), isPending: false, lookAgainAt: undefined };
    const state = reply.ok ? reply.value : troubled(reply.failure);
    this.#show(state);

    clearTimeout(this.#timer);
    if (state?.isPending && !this.#isSettling) {
      this.#isSettling = true;
      void this.#update("settle", {});
    } else if (state?.lookAgainAt) {
      this.#timer = setTimeout(() => void this.look("visit"), Math.max(state.lookAgainAt - Date.now(), 1000) + 250);
    }
  }

  #show(state: PageState | null): void {
    this.state = state;
    for (const listener of this.#listeners) listener();
  }
}

function isWithin(href: string, repository: string): boolean {
  return href.toLowerCase().startsWith(repository.toLowerCase()) && /^(?:[/?#;]|$)/.test(href.slice(repository.length));
}
