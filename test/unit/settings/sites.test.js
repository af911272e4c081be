import { expect } from "vitest";
import { possibleBases, readTypedAddress } from "../../../src/extension/settings/typed-address.ts";
import { handlerOf } from "../../../src/forges/table.ts";
import { test } from "../support/world.js";

const basesOf = (typed, type) => possibleBases(readTypedAddress(typed).value, handlerOf(type));

test.for([
  ["git.example.org", "gitlab", "https://git.example.org"],
  ["  Git.EXAMPLE.org/ ", "gitlab", "https://git.example.org"],
  ["git.example.org:8443", "gitea", "https://git.example.org:8443"],
  ["https://git.example.org:443/", "gitea", "https://git.example.org"],
  ["HTTP://intranet:3000", "gitea", "http://intranet:3000"],
  ["https://git.example.org/lab/solver/-/tree/main?x=1#y", "gitlab", "https://git.example.org"],
  ["https://ada:secret@git.example.org/lab/solver.git", "gitlab", "https://git.example.org"],
  ["git@git.example.org:lab/solver.git", "gitlab", "https://git.example.org"],
  ["git.example.org/explore", "gitlab", "https://git.example.org"],
  ["example.org/gitlab/", "gitlab", "https://example.org/gitlab"],
  ["example.org/git/ada/loom", "forgejo", "https://example.org/git"],
  ["example.org/cgi-bin/gitweb.cgi?p=tool.git;a=log", "gitweb", "https://example.org/cgi-bin/gitweb.cgi"],
  ["forge.université.example", "gitlab", "https://forge.xn--universit-j4a.example"],
])("%j, as %s, is %s", ([typed, type, base]) => {
  expect(basesOf(typed, type)[0]).toBe(base);
});

test.for([
  ["  ", "blank"],
  ["ftp://example.org", "scheme"],
  ["*.example.org", "wildcard"],
  ["my forge", "invalid"],
  ["javascript:alert(1)", "invalid"],
  ["example..org", "invalid"],
])("%j is refused: %s", ([typed, failure]) => {
  expect(readTypedAddress(typed)).toEqual({ ok: false, failure });
});

test.for([
  ["https://example.org/research/vcs", "gitlab", "example.org/research/vcs/lab/solver"],
  ["https://example.org/tea", "gitea", "example.org/tea/ada/loom"],
  ["https://example.org", "gitlab", "example.org/lab"],
  ["https://example.org", "gitlab", "example.org/code/lab/solver"],
])("the forge at %s settles where its sub-path ends", async ([base, type, typed], { world, sandbox }) => {
  sandbox.addSite(base, type);
  const [guess, ...others] = basesOf(typed, type);
  expect(guess).not.toBe(base);
  const { settings } = await world.settingsRequests().addSite({ base: guess, type, mode: "automatic" }, others);
  expect(settings.sites).toEqual([{ base, type, mode: "automatic" }]);
});

test("a site that is off gets no badge", ({ world }) => {
  world.settings.sites = [{ base: "https://github.com", type: "github", mode: "off" }];
  expect(world.page("https://github.com/ada/engine")).toBeNull();
  expect(world.page("https://huggingface.co/lab/tagger")).toBeNull();
  expect(world.page("https://gitlab.inria.fr/lab/solver")).not.toBeNull();
});
