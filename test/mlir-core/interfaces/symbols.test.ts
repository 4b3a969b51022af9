import assert from "node:assert/strict";
import { test } from "node:test";
import { StringAttr } from "../../../mlir-core/builtin/attributes";
import { lookUpSymbol } from "../../../mlir-core/interfaces/symbols";
import { createBundledContext } from "../../../mlir-core/opt/context";
import { parseSource } from "../../../mlir-core/text/parse";
import { SourceText } from "../../../support/source";

test("lookUpSymbol follows symbols that are renamed or erased between calls", () => {
  const text = "func.func private @a()\nfunc.func private @b()";
  const { op: table } = parseSource(createBundledContext(), new SourceText("test", text));
  const [first, second] = table.regions[0].entry.operations;
  assert.equal(lookUpSymbol(table, "a"), first);

  first.setAttribute("sym_name", StringAttr.get(table.context, "c"));
  assert.equal(lookUpSymbol(table, "a"), undefined);
  assert.equal(lookUpSymbol(table, "c"), first);

  second.erase();
  assert.equal(lookUpSymbol(table, "b"), undefined);
});
