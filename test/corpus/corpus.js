import { readFileSync } from "node:fs";
import { join } from "node:path";

const folder = process.env.HEIRLOOM_CORPUS;
if (!folder) throw new Error("Set HEIRLOOM_CORPUS to the folder of outside data. CONTRIBUTING.md says what it holds.");

export const pathOf = (path) => join(folder, path);
export const readText = (path) => readFileSync(pathOf(path), "utf8");
export const readJson = (path) => JSON.parse(readText(path));
