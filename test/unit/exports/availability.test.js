import { expect } from "vitest";
import { availabilityOf } from "../../../src/paper/exports/availability.ts";
import { answerFor } from "../support/answers.js";
import { test } from "../support/world.js";

const URL = "https://github.com/ada/tide_kit";

test("a sure row has a sentence in each markup, and one in doubt has none", async ({ world, sandbox, registries }) => {
  const project = sandbox.addProject(URL);
  project.tag("v1_0");
  sandbox.archive.visit(project, { date: Date.parse("2026-01-02") });
  const core = `swh:1:rev:${project.head}`;
  const link = `https://archive.softwareheritage.org/${core}`;
  const sentence = (address, copy) =>
    `The code is available at ${address} and is archived in Software Heritage at ${copy}.`;

  const named = await answerFor(world, URL, "version = {1.0}");
  expect(
    ["latex", "markdown", "text"].map((markup) => availabilityOf({ row: named.row, state: "current" }, markup)),
  ).toEqual([
    sentence(String.raw`\url{${URL}}`, String.raw`\url{${link}} (version v1\_0)`),
    sentence(String.raw`[github.com/ada/tide\_kit](${URL})`, String.raw`[${core}](${named.permalink}) (version v1\_0)`),
    sentence(URL, `${link} (version v1_0)`),
  ]);
  const inText = async (...entry) => {
    const { row, state } = await answerFor(world, ...entry);
    return availabilityOf({ row, state }, "text");
  };
  expect(await inText(URL)).toBe(sentence(URL, `${link} (copy of 2026-01-02)`));
  expect(await inText(`${URL}/issues/3`)).toBe(await inText(URL));
  registries.deposit(registries.addRecord(21, { type: "dataset" }));
  expect(await inText("https://doi.org/10.5281/zenodo.21")).toBeUndefined();
  expect(await inText(link)).toBe(`The code is archived in Software Heritage at ${link}.`);
  expect(await inText(`${URL}/wiki/Home`)).toBeUndefined();
});
