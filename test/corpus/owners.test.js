import * as v from "valibot";
import { expect, test } from "vitest";
import { handlerOf } from "../../src/forges/table.ts";
import { readJson } from "./corpus.js";

const recorded = (name) => readJson(`owners/${name}.json`);

test.each([
  ["github", recorded("github-org"), (item) => [item.html_url, item.fork]],
  ["github", recorded("github-user"), (item) => [item.html_url, item.fork]],
  ["gitlab", recorded("gitlab-group").body, (item) => [item.web_url, "forked_from_project" in item]],
  ["gitlab", recorded("gitlab-projects-simple"), (item) => [item.web_url, false]],
  ["gitea", recorded("gitea-search-page1").data, (item) => [item.html_url, item.fork]],
  ["bitbucket", recorded("bitbucket-repositories-page1"), (item) => [item.links.clone[0].href, false]],
])("%s's listing gives each address, and marks the forks", (type, reply, expected) => {
  const { repositories, next } = v.parse(handlerOf(type).owners.page, reply);
  expect(repositories.length).toBeGreaterThan(0);
  expect(repositories.map(({ url, isFork }) => [url, isFork])).toEqual(
    (Array.isArray(reply) ? reply : reply.values).map(expected),
  );
  expect(next).toBe(reply.next);
});
