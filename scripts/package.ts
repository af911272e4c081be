import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join, relative } from "node:path";
import { ROOT } from "./lib/paths.ts";
import { packageExtension } from "./lib/zips.ts";

for (const path of await packageExtension(join(ROOT, "dist"))) {
  console.log(
    `${createHash("sha256")
      .update(await readFile(path))
      .digest("hex")}  ${relative(ROOT, path)}`,
  );
}
