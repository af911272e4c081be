import { describe, expect, test } from "vitest";
import { standInFor } from "../../../src/forges/stand-ins.ts";
import { matchRegistry, registries } from "../../../src/registries/table.ts";

describe.each(registries)("$name", (registry) => {
  test("has examples of both kinds", () => {
    expect(new Set(Object.values(registry.examples).map(Boolean))).toEqual(new Set([true, false]));
  });

  test.each(Object.entries(registry.examples))("%s is %s, and no other registry's", (link, picked) => {
    const { registry: found, name, version, series, day, isGuess } = matchRegistry(link) ?? {};
    const written = [name, version && `@${version}`, series && `/${series}`, day && ` ${day}`, isGuess && "?"].join("");
    expect([found, written || null]).toEqual([picked ? registry : undefined, picked]);
  });
});

test.each([
  ["ada.github.io/tide/docs/a.html", "?github.com/ada/tide github.com/ada/ada.github.io/tree/HEAD/tide"],
  ["ada.github.io/about.html", "?github.com/ada/ada.github.io"],
  [
    "lab.gitlab.io/sea/tide",
    "?gitlab.com/lab/sea gitlab.com/lab/sea/tide gitlab.com/lab/lab.gitlab.io/-/tree/HEAD/sea",
  ],
  [
    "colab.research.google.com/github/ada/tide/blob/v1/a%20b.ipynb?hl=en#scrollTo=x",
    "github.com/ada/tide/blob/v1/a b.ipynb",
  ],
  ["nbviewer.jupyter.org/github/ada/tide/tree/main/docs/", "github.com/ada/tide/tree/main/docs"],
  ["nbviewer.org/urls/gitlab.com/lab/tide/raw/v1/a.ipynb", "gitlab.com/lab/tide/raw/v1/a.ipynb"],
  ["mybinder.org/v2/gh/ada/tide/HEAD?labpath=docs%2Fa.ipynb", "github.com/ada/tide"],
  ["mybinder.org/v2/gh/ada/tide/v1.2", "github.com/ada/tide/tree/v1.2"],
  ["mybinder.org/v2/gl/lab%2Fsea%2Ftide/v1?urlpath=lab/tree", "gitlab.com/lab/sea/tide/-/tree/v1"],
  ["mybinder.org/v2/git/https%3A%2F%2Fcodeberg.org%2Fada%2Ftide.git/v1", "codeberg.org/ada/tide@v1"],
  [
    "cdn.jsdelivr.net/gh/ada/tide@1.2.0/a.js",
    "github.com/ada/tide/tree/1.2.0/a.js github.com/ada/tide/tree/v1.2.0/a.js",
  ],
  ["cdn.jsdelivr.net/gh/ada/tide/a.js", "github.com/ada/tide"],
  ["rdrr.io/github/ada/tide/man/fit.html", "github.com/ada/tide"],
  ["cdn.jsdelivr.net/gh/ada/tide@1.2/a.js", "github.com/ada/tide 1.2.x"],
  ["sourceforge.net/projects/Tide/files/1.2/", "sourceforge.net/p/tide/code 1.2"],
  ["sourceforge.net/projects/tide/files/latest/download", "sourceforge.net/p/tide/code"],
  ["prdownloads.sourceforge.net/tide/tide-1.0rc1.tar.gz?download", "sourceforge.net/p/tide/code 1.0rc1"],
  ["downloads.sourceforge.net/project/tide/2.0/tide-2.0.1-win.zip", "sourceforge.net/p/tide/code 2.0.1"],
  ["apps.sourceforge.net/trac/tide/wiki", "sourceforge.net/p/tide/code"],
  ["lists.sourceforge.net/lists/listinfo/tide-users", undefined],
  ["sourceforge.net/p/tide/wiki/Home/", "sourceforge.net/p/tide/code"],
  ["tide.sourceforge.io/", "sourceforge.net/p/tide/code"],
  ["sourceforge.net/p/tide/code/ci/v1/tree/", undefined],
  ["colab.research.google.com/drive/1a2b3c", undefined],
  ["cdn.jsdelivr.net/npm/tide@1.2.0", undefined],
  ["ada.github.io.example.org/tide", undefined],
])("%s stands for %s", (address, links) => {
  const standIn = standInFor(`https://${address}`);
  const written = standIn && [...standIn.links, standIn.version ?? []].flat().join(" ").replaceAll("https://", "");
  expect(standIn?.isGuess ? `?${written}` : written).toBe(links);
});
