import { checkLive, SUBJECTS } from "./lib/live-check.ts";

const given = process.argv.slice(2);
const mismatches = await checkLive(fetch, given.length > 0 ? given : SUBJECTS, console.log);
console.log(`\nMismatches: ${mismatches}.`);
process.exitCode = mismatches > 0 ? 1 : 0;
