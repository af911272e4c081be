import { join } from "node:path";
import { buildExtension } from "./lib/extension.ts";
import { ROOT } from "./lib/paths.ts";

await buildExtension(join(ROOT, "dist"));
// Not on standard output, which `npm pack` keeps for the tarball's name.
console.error("Built dist/chrome and dist/firefox.");
