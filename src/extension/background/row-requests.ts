import { originsOf, rescue } from "../../engine/cite/rescue.ts";
import { judgeLink } from "../../engine/judge/judge-link.ts";
import type { ListRun } from "../../engine/judge/run.ts";
import { openForge } from "../../engine/versions/resolver.ts";
import { matchClosed } from "../../forges/closed.ts";
import { matchLink } from "../../forges/links.ts";
import type { Match, Place } from "../../forges/match.ts";
import { listOwner, type OwnerListing } from "../../forges/owners.ts";
import {
  answerOfFailure,
  answerOfLink,
  answerOfRescue,
  answerOfSwhid,
  saying,
  type Words,
} from "../../paper/list/answers.ts";
import type { RowReply } from "../../paper/list/dispatcher.ts";
import { t } from "../../words/text.ts";
import type { ListedSite } from "../settings/settings.ts";

/** Answers the list page's requests about one row. It asks only sites that are on, and that the browser allows. */
export class RowRequests {
  constructor(
    private readonly run: ListRun,
    private readonly usableSites: ListedSite[],
  ) {}

  /** `links` are the readings of one link. It is gone only if all of them are. */
  check(links: string[]): Promise<RowReply> {
    return this.#firstOf(
      links,
      (link) => this.#check(link),
      ({ state }) => state !== "gone",
    );
  }

  /** The user has asked for this, so the archive may hear of an address that no forge shows. */
  rescue(links: string[]): Promise<RowReply> {
    return this.#firstOf(
      links,
      (link) => this.#rescue(link),
      (words) => words.rescue !== "none",
    );
  }

  async owner(place: Place): Promise<OwnerListing> {
    return this.usableSites.some(({ base }) => base === place.base)
      ? listOwner(this.run.clients.http, place)
      : { repositories: null };
  }

  async #firstOf(
    links: string[],
    ask: (link: string) => Promise<Words | Place>,
    isFinal: (words: Words) => boolean,
  ): Promise<RowReply> {
    let first: Words | undefined;
    for (const link of links) {
      const words = await ask(link);
      if (!("state" in words)) {
        if (!first) return { group: words };
      } else if (isFinal(words)) {
        const isOtherReading =
          first !== undefined && !["limited", "unreachable"].includes(words.state) && !words.retryAt;
        return this.#reply(
          isOtherReading ? { ...words, link, notes: [t("row_other_reading", link), ...words.notes] } : words,
        );
      } else first ??= words;
    }
    return this.#reply(first ?? saying("idle"));
  }

  #reply(words: Words): RowReply {
    return { answer: { ...words, checkedAt: this.run.clients.now() } };
  }

  /** Gives a group's place, if that is what the link turns out to be. */
  async #check(link: string): Promise<Words | Place> {
    if (link.startsWith("swh:")) {
      const [core = ""] = link.split(";");
      const known = await this.run.clients.known([core]);
      return known.ok ? answerOfSwhid(link, known.value.has(core)) : answerOfFailure(known.failure);
    }
    if (matchClosed(link)) return saying("gone", t("row_closed"));
    const match = matchLink(link, this.usableSites);
    if (!match) return saying("idle", t("row_not_enabled"));
    const checked = await judgeLink(this.run, match);
    if (checked) return answerOfLink(match, checked);
    return match.repository.groupUrl ? match.repository.place : saying("empty", t("row_no_repository"));
  }

  async #rescue(link: string): Promise<Words> {
    const closed = matchClosed(link);
    if (closed) return answerOfRescue(await rescue(this.run.clients.archive, closed.origins, closed.scene, "gone"));
    const match = matchLink(link, this.usableSites);
    return match ? this.#rescueMatch(match) : saying("gone", t("row_not_enabled"));
  }

  async #rescueMatch({ repository, scene }: Match): Promise<Words> {
    const { clients } = this.run;
    // The repository itself may live, and only the branch or the file be gone.
    const record = (await this.run.report(repository))?.record;
    return answerOfRescue(
      await rescue(clients.archive, originsOf(repository, record), scene, await openForge(clients, repository, record)),
    );
  }
}
