import { existsSync, readFileSync } from "node:fs";

const STAT = "/proc/stat";

function readTicks() {
  const [user, nice, system, , , irq, softIrq, stolen] = readFileSync(STAT, "utf8").split(/\s+/).slice(1).map(Number);
  return { stolen, wanted: user + nice + system + irq + softIrq + stolen };
}

/** A virtual machine whose host is busy gives slow figures. The returned function tells how busy it has been since. */
export function watchSteal() {
  if (!existsSync(STAT)) return () => Number.NaN;
  const before = readTicks();
  return () => {
    const after = readTicks();
    return (100 * (after.stolen - before.stolen)) / (after.wanted - before.wanted);
  };
}
