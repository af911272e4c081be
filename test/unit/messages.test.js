import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import messages from "../../_locales/en/messages.json" with { type: "json" };
import { ROOT } from "../../scripts/lib/paths.ts";

/** Every value that the compiler says the first argument of `t()` can have. */
function namesAskedFor() {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  const names = new Set();
  function visit(node) {
    if (ts.isCallExpression(node) && node.expression.getText() === "t") {
      const type = checker.getTypeAtLocation(node.arguments[0]);
      for (const { value } of type.isUnion() ? type.types : [type]) names.add(value?.replaceAll("-", "_"));
    }
    ts.forEachChild(node, visit);
  }
  for (const file of fileNames) visit(program.getSourceFile(file));
  return names;
}

test("each message is used", { timeout: 120_000 }, () => {
  const asked = namesAskedFor();
  const manifest = readFileSync(join(ROOT, "manifest.json"), "utf8");
  expect(Object.keys(messages).filter((name) => !asked.has(name) && !manifest.includes(`__MSG_${name}__`))).toEqual([]);
});
