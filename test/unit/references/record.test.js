import { describe, expect } from "vitest";
import { MAX_METADATA_BYTES } from "../../../src/engine/cite/metadata-file.ts";
import { buildReference, ownerIn, readMetadata } from "../../../src/paper/references/build.ts";
import { test } from "../support/world.js";

const URL = "https://github.com/ada/engine";
const read = (text, name = "CITATION.cff", encoding = "utf8") =>
  readMetadata({ name, base64: Buffer.from(text, encoding).toString("base64") });
const CFF = `title: The Engine
version: 1.10
date-released: 2019-02-03
doi: 10.1000/paper
identifiers: [{ type: doi, value: "https://doi.org/10.5281/zenodo.1" }]
license: [MIT, Apache-2.0]
authors:
  - { given-names: Ada, name-particle: de, family-names: Null, name-suffix: III }
  - name: The Society
preferred-citation: { type: article, title: Notes, doi: 10.1000/paper, authors: [{ name: Someone Else }] }
`;

/** As the panel builds it. The sandbox's commits are from 2023, and their authors' dates from 2017. */
async function referenceAt(world, href) {
  const citation = await world.cite(href);
  const file = (await world.page(href).metadata(citation.root.id)).value;
  return buildReference({ ...citation, name: "engine", url: URL }, file ? readMetadata(file).value : undefined);
}

test("the software's title, authors, licences and DOI are read, and the paper is kept apart", () => {
  expect(read(CFF).value).toEqual({
    title: "The Engine",
    authors: [{ given: "Ada", particle: "de", family: "Null", suffix: "III" }, { literal: "The Society" }],
    licences: ["MIT", "Apache-2.0"],
    dois: [{ doi: "10.5281/zenodo.1", version: "1.10" }],
    version: "1.10",
    date: "2019-02-03",
    paper: { title: "Notes", doi: "10.1000/paper" },
  });
  expect(read(`\ufeff${CFF.replaceAll("\n", "\r\n")}`, "CITATION.cff", "utf16le")).toEqual(read(CFF));
});

test("codemeta's people, roles, licence addresses and paper are read", () => {
  const file = {
    name: "Engine",
    author: {
      "@list": [
        { givenName: ["Ada", "K."], familyName: "Byron" },
        { "@type": "Role" },
        { "@id": "https://orcid.org/0" },
        "The Society",
      ],
    },
    license: "https://spdx.org/licenses/GPL-3.0.html",
    identifier: [{ "@type": "PropertyValue", value: "10.5281/zenodo.1" }],
    referencePublication: "https://doi.org/10.1000/paper",
  };
  expect(read(JSON.stringify(file), "codemeta.json").value).toMatchObject({
    authors: [{ given: "Ada K.", family: "Byron" }, undefined, { literal: "The Society" }],
    licences: ["GPL-3.0"],
    dois: [{ doi: "10.5281/zenodo.1" }],
    paper: { doi: "10.1000/paper" },
  });
});

const BOMB = Array.from({ length: 12 }, (_, level) => `a${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`)}]`);

test.for([
  ["syntax", "title: [unclosed"],
  ["syntax", "[".repeat(100_000)],
  ["syntax", "title: !!js/function f"],
  ["shape", ""],
  ["shape", "- a list"],
  ["shape", "message: nothing else"],
  ["expands", `title: x\na0: &a0 x\n${BOMB.join("\n")}`],
  ["expands", "title: x\nauthors: &loop [*loop]"],
  ["encoding", "title: caf\xe9", "latin1"],
])("a broken file is refused for its %s", ([problem, text, encoding]) => {
  expect(read(text, "CITATION.cff", encoding).failure.problem).toBe(problem);
});

describe("the version", () => {
  function addTagged(sandbox, tags, files = { "CITATION.cff": CFF }) {
    const project = sandbox.addProject(URL, { files });
    for (const tag of tags) project.git.tag(tag);
    sandbox.archive.visit(project);
    return project;
  }

  test.for([
    [
      "is the tag on screen, and the file's older one is not used",
      ["v3.0.0", "v1.10"],
      "/releases/tag/v3.0.0",
      "v3.0.0",
      "2023-11-14",
    ],
    ["is the most exact tag at the commit", ["latest", "v3", "v3.0.0"], "", "v3.0.0", "2023-11-14"],
    ["takes the file's date where the tag is the file's version", ["v1.10", "v3.0.0"], "", "v1.10", "2019-02-03"],
  ])("%s", async ([, tags, rest, name, date], { world, sandbox }) => {
    addTagged(sandbox, tags);
    expect(await referenceAt(world, URL + rest)).toMatchObject({ title: "The Engine", version: { name }, date });
  });

  const described = (description) =>
    `version: 3.1.0\nidentifiers: [{ type: doi, value: 10.5281/zenodo.1, description: ${description} }]`;
  test.for([
    ["v3.1.0", "version: 3.1.0\ndoi: 10.5281/zenodo.1", true],
    ["v4.0.0", "version: 3.1.0\ndoi: 10.5281/zenodo.1", false],
    ["v4.0.0", "doi: 10.5281/zenodo.1", true],
    ["v4.0.0", described("The concept DOI"), true],
    ["v4.0.0", described("Concept DOI 10.5281/zenodo.1"), true],
    ["v4.0.0", described("Version 4.0.0"), true],
    ["v4.0.0", described("Version 3.1.0. For all versions use the concept DOI"), false],
    ...["The DOI of version 3.0.0", "Tide 3.0.0", "'Version: 3.0.0'", "version v3.0.0", "version 2"].map((words) => [
      "v3.1.0",
      described(words),
      false,
    ]),
  ])("%s with %j has the file's DOI: %s", async ([tag, rest, hasDoi], { world, sandbox }) => {
    addTagged(sandbox, [tag], { "CITATION.cff": `title: A\n${rest}` });
    expect((await referenceAt(world, URL)).doi).toBe(hasDoi ? "10.5281/zenodo.1" : undefined);
  });

  test("is the commit without a tag, and no author is invented without a file", async ({ world, sandbox }) => {
    const { head } = addTagged(sandbox, [], { "README.md": "" });
    expect(await referenceAt(world, URL)).toMatchObject({
      title: "engine",
      authors: [],
      version: { name: head.slice(0, 7), isCommit: true },
    });
  });

  test("gives its own file, not a later one, and nothing is read until it is asked for", async ({ world, sandbox }) => {
    const project = addTagged(sandbox, ["v1"], { "codemeta.json": '{"name": "Then"}' });
    project.push({ "CITATION.cff": CFF });
    sandbox.archive.visit(project);
    await world.cite(URL);
    expect(sandbox.calls(/content\//)).toEqual([]);
    expect([(await referenceAt(world, `${URL}/tree/v1`)).title, (await referenceAt(world, URL)).title]).toEqual([
      "Then",
      "The Engine",
    ]);
  });

  test("is not fetched past the size limit", async ({ world, sandbox }) => {
    addTagged(sandbox, [], { "CITATION.cff": "#".repeat(MAX_METADATA_BYTES + 1) });
    const { root } = await world.cite(URL);
    expect((await world.page(URL).metadata(root.id)).value).toEqual({ name: "CITATION.cff", problem: "too-large" });
    expect(sandbox.calls(/content\//)).toEqual([]);
  });
});

test.for([
  ["ada/engine", "ada"],
  ["lab/sea/engine", "lab"],
  ["~ada/engine", "ada"],
  ["datasets/ada/a", "ada"],
  ["p/engine/code"],
  ["engine"],
])("the owner of %s is %s", ([path, owner]) => {
  expect(ownerIn(path)).toBe(owner);
});
