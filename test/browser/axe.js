import axe from "axe-core";
import { pause } from "../driver/wait.js";

export async function findViolations({ page }, scope = "html") {
  // Colours in the middle of a transition would be measured as they are.
  await pause(300);
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const audit = async (include) =>
    (await window.axe.run(include)).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  return page.evaluate(audit, scope);
}
