// Versions and dates, on the tags and the commit graph of real projects.
import { expect, test } from "vitest";
import { tagsMeaning, tagsOfPackages } from "../../src/base/git/package-tags.ts";
import { ok } from "../../src/base/net/result.ts";
import { Walk } from "../../src/engine/versions/walk.ts";
import { readText } from "./corpus.js";

const rowsOf = (name) =>
  readText(`histories/${name}.tsv`)
    .split("\n")
    .slice(1)
    .filter(Boolean)
    .map((line) => line.split("\t"));

test.each([
  ["jax", "jaxlib", "0.1.69", ["jaxlib-v0.1.69"]],
  ["jax", "JAX", "0.1.69", ["jax-v0.1.69"]],
  ["zarrs", "zarrs_storage", "0.3.0", ["zarrs_storage-v0.3.0"]],
  ["zarrs", "zarrs", "0.3.0", ["v0.3.0"]],
  ["pybind11", "pybind11", "2.2", ["v2.2.0"]],
  ["Trixi.jl", "Trixi.jl", "0.5.10", ["v0.5.10"]],
])("in %s, %s %s is %j", (project, name, version, meant) => {
  const tags = rowsOf(`${project}.tags`).map(([tag]) => tag);
  expect(tagsMeaning([version], tagsOfPackages(tags, project, [name]))).toEqual(meant);
});

test("papaja on 16 June 2019 is the commit that a lock file of that month records", async () => {
  const commits = rowsOf("papaja.commits").map(([id, parents, committed, subject]) => {
    const [parent, other] = parents.split(" ");
    return { id, parent, date: Date.parse(committed), merge: other && { parent: other, subject } };
  });
  const walk = new Walk(async () => ok(commits), 1, { names: ["master", "main"], path: "crsh/papaja" });
  const { value } = await walk.back(commits[0].id, Date.parse("2019-06-16"));
  expect(value.commit.id).toMatch(/^b6cd70f/);
});
