import assert from "node:assert/strict";
import { test } from "node:test";
import { defineDialect, StringParam } from "../../../mlir-core/define";
import { BUNDLED_DIALECTS } from "../../../mlir-core/dialects/registry";
import { Context } from "../../../mlir-core/ir/context";
import type { Type } from "../../../mlir-core/ir/uniqued";
import { printOperation, TEXT_FORMATTER } from "../../../mlir-core/text/print";
import { parse } from "../bytecode/helpers";

const SOURCE = `%outer = "test.def"() : () -> i1
func.func @f() -> memref<2xi8, affine_map<(i) -> (i * 2)>> {
  %m = "test.def"() : () -> memref<2xi8, affine_map<(i) -> (i * 2)>>
  return %m : memref<2xi8, affine_map<(i) -> (i * 2)>>
}`;

test("an op inside others has the names of the whole, unless the scope is local", () => {
  const last = parse(SOURCE).op.regions[0].entry.lastOp!.regions[0].entry.lastOp!;
  assert.equal(printOperation(last), "func.return %1 : memref<2xi8, affine_map<(d0) -> (d0 * 2)>>");
  assert.match(printOperation(last, { localScope: true }), /^func.return %0 /);
});

test("invalid IR is printed in generic form", () => {
  const { op } = parse(SOURCE);
  op.regions[0].entry.lastOp!.regions[0].entry.firstOp!.erase();
  assert.match(printOperation(op), /"func.return"\(<<UNKNOWN SSA VALUE>>\)/);
});

test("the position of each op counts the lines of aliases", () => {
  const places: string[] = [];
  printOperation(parse(SOURCE).op, {
    onOperation: ({ name }, line, column) => places.push(`${name} ${line}:${column}`),
  });
  assert.deepEqual(places, ["builtin.module 2:0", "test.def 3:2", "func.func 4:2", "test.def 5:4", "func.return 6:4"]);
});

/** Prints two types that hold each other. */
function printRing(alias: string | undefined): string {
  const dialect = defineDialect("ring", { summary: "Types that name each other." });
  const Node = dialect.type("node", {
    summary: "A link.",
    parameters: { name: StringParam },
    state: (): { next?: Type } => ({}),
    alias: () => alias,
    syntax: {
      parse: (parser, get) => get({ name: parser.parseString() }),
      print(printer, node) {
        printer.write(`<${node.params.name}`);
        if (!printer.inProgress.has(node)) {
          printer.inProgress.add(node);
          printer.write(" ");
          printer.printType(node.state.next!);
          printer.inProgress.delete(node);
        }
        printer.write(">");
      },
    },
  });
  const context = new Context({ ...BUNDLED_DIALECTS, ring: () => dialect }, TEXT_FORMATTER);
  const [a, b] = ["a", "b"].map((name) => Node.get(context, { name }));
  [a.state.next, b.state.next] = [b, a];
  const { op } = parse('"test.def"() : () -> (i1, i1)', context);
  [a, b].forEach((type, i) => (op.regions[0].entry.firstOp!.results[i].type = type));
  return printOperation(op);
}

test("a recursive type is spelled out from wherever it starts", () => {
  const ring = (first: string, second: string) => `!ring.node<${first} !ring.node<${second} !ring.node<${first}>>>`;
  assert.ok(printRing(undefined).includes(`(${ring("a", "b")}, ${ring("b", "a")})`));
});

test("a recursive type uses only the aliases that are defined already", () => {
  const lines = printRing("v1").split("\n");
  assert.deepEqual(lines.slice(0, 2), ["!v1 = !ring.node<b !ring.node<a !ring.node<b>>>", "!v1_1 = !ring.node<a !v1>"]);
});
