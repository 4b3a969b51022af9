import assert from "node:assert/strict";
import { test } from "node:test";
import { UnitAttr } from "../../../mlir-core/builtin/attributes";
import { readBytecode, writeBytecode } from "../../../mlir-core/bytecode";
import { BytecodeCodec, encoding } from "../../../mlir-core/bytecode/codec";
import { defineDialect, UnsignedParam } from "../../../mlir-core/define";
import { BUNDLED_DIALECTS } from "../../../mlir-core/dialects/registry";
import { Context } from "../../../mlir-core/ir/context";
import { CallSiteLoc } from "../../../mlir-core/ir/location";
import { printOperation, TEXT_FORMATTER } from "../../../mlir-core/text/print";
import { decode, encode, lenientContext, parse, reprint } from "./helpers";

const BLOB = '{-# dialect_resources: { builtin: { data: "0x00100000CAFE" } } #-}';
const WITH_BLOB = `module { module attributes {test.a = dense_resource<data> : tensor<2xi8>} {} } ${BLOB}`;

test("a blob is aligned in the file, or left out on request", () => {
  assert.equal(encode(WITH_BLOB).indexOf(Buffer.of(0xca, 0xfe)) % 4096, 0);
  assert.equal(decode(encode(WITH_BLOB)), reprint(WITH_BLOB));
  assert.equal(decode(encode(WITH_BLOB, { elideResources: true })), reprint(WITH_BLOB.replace(BLOB, "")));
});

test("a blob is kept when only an attribute that is held as text names it", () => {
  const source = `module attributes {dlti.map = #dlti.map<"a" = dense_resource<data> : tensor<2xi8>>} {} ${BLOB}`;
  assert.match(decode(encode(source)), /dense_resource<data>[^]*data: "0x00100000CAFE"/);
});

test("isolated regions are read on demand", () => {
  const source = "func.func @a() { return } module { func.func @b() { return } }";
  const file = readBytecode(lenientContext(), encode(source), { isLazy: (op) => op.name === "func.func" });
  const [first, second] = file.unloaded();
  file.load(second);
  file.load(second);
  assert.deepEqual([first.regions[0].isEmpty, second.regions[0].isEmpty, file.unloaded().length], [true, false, 1]);
  file.load(first);
  assert.equal(printOperation(file.operations.firstOp!, { debugInfo: true }), reprint(source));
});

test("a chain of locations may be longer than the call stack", () => {
  const { op } = parse("");
  for (let i = 0; i < 20_000; i++) op.location = CallSiteLoc.get(op.context.unknownLocation, op.location);
  assert.equal(decode(writeBytecode(op)).match(/callsite/g)?.length, 20_000);
});

/** Version 1 of this dialect stores a length in bytes, and version 2 in bits. */
function contextWithLengths(version: number): Context {
  const dialect = defineDialect("unit", { summary: "Lengths." });
  const Length = dialect.type("bytes", {
    summary: "A length.",
    parameters: { n: UnsignedParam },
    format: "`<` $n `>`",
  });
  const scale = (of: unknown) => (of === 1 ? 1 : 8);
  BytecodeCodec.implement(dialect, {
    types: [
      encoding(Length, {
        write: (writer, { params }) => writer.varint(params.n * scale(version)),
        read: (reader) => Length.get(reader.context, { n: reader.varint() / scale(reader.dialectVersion("unit")) }),
      }),
    ],
    writeVersion: (writer) => void writer.varint(version),
    readVersion: (reader) => reader.varint(),
    upgrade: (root, from) => root.setAttribute(`test.from${String(from)}`, UnitAttr.get(root.context)),
  });
  return new Context({ ...BUNDLED_DIALECTS, unit: () => dialect }, TEXT_FORMATTER);
}

test("a dialect encodes its own types, and reads those of its older versions", () => {
  const bytes = encode("module attributes {test.t = !unit.bytes<5>} {}", {}, contextWithLengths(1));
  assert.ok(!bytes.includes("bytes<"));
  assert.match(decode(bytes, {}, contextWithLengths(2)), /{test.from1, test.t = !unit.bytes<5>}/);
  assert.throws(() => decode(bytes), /dialect 'unit' does not implement the bytecode interface/);
});

test("the writer refuses what the file would lose", () => {
  const withProperties = '"other.op"() <{a = 1}> : () -> ()';
  assert.equal(decode(encode(withProperties)), reprint(withProperties));
  assert.throws(() => encode(withProperties, { version: 4 }), /its properties need bytecode version 5/);
  assert.throws(() => encode("", { version: 7 }), /unsupported version requested 7, must be in range \[0, 6\]/);
  const fromAbove = '%a = "test.def"() : () -> i1\n"builtin.module"() ({ "test.use"(%a) : (i1) -> () }) : () -> ()';
  assert.throws(() => encode(fromAbove), /using value defined outside the region/);
});
