import { checkLive } from "./lib/live-check.ts";

const mismatches = await checkLive(fetch, process.argv.slice(2), console.log);
console.log(`\nMismatches: ${mismatches}.`);
process.exitCode = mismatches > 0 ? 1 : 0;
