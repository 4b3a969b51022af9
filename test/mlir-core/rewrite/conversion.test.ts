import assert from "node:assert/strict";
import { test } from "node:test";
import { ComplexType, IntegerType, isSignlessInteger, NoneType } from "../../../mlir-core/builtin/types";
import { AddI, ExtSI, MulI, SubI, TruncI } from "../../../mlir-core/dialects/arith";
import { Br } from "../../../mlir-core/dialects/cf";
import { createContext, parseModule, printModule, verifyModule } from "../../../mlir-core/opt/library";
import { applyConversion, conversion, ConversionTarget, TypeConverter } from "../../../mlir-core/rewrite/conversion";
import type { ConversionOptions } from "../../../mlir-core/rewrite/conversion/driver";
import type { TypeConverterOptions } from "../../../mlir-core/rewrite/conversion/type-converter";

/** The lines of the converted function's body. */
function convert(source: string, options: ConversionOptions): string[] {
  const module = parseModule(createContext(), source);
  applyConversion(module, options);
  verifyModule(module);
  return printModule(module)
    .trim()
    .split("\n")
    .slice(2, -2)
    .map((line) => line.replace(/\/\/.*|builtin.unrealized_conversion_/, "").trim());
}

const SUMS = `func.func @f(%a: i8) -> i8 {
  %0 = arith.addi %a, %a : i8
  %1 = arith.addi %0, %a : i8
  return %1 : i8
}`;

const widen: TypeConverterOptions["convert"] = (type) =>
  isSignlessInteger(type, 8) ? IntegerType.get(type.context, 32) : type;
const wideAdd = conversion(AddI, ({ lhs, rhs }, rewriter) =>
  AddI.create(rewriter, { lhs: rewriter.converted(lhs), rhs: rewriter.converted(rhs) }),
);
const widening = (converter: TypeConverter): ConversionOptions => ({
  converter,
  patterns: [wideAdd],
  target: new ConversionTarget().legalIf([AddI], (op) => converter.areLegal(op.resultTypes)),
});

test("casts stand only where converted and unconverted ops meet", () => {
  assert.deepEqual(convert(SUMS, widening(new TypeConverter({ convert: widen }))), [
    "%0 = cast %arg0 : i8 to i32",
    "%1 = arith.addi %0, %0 : i32",
    "%2 = arith.addi %1, %0 : i32",
    "%3 = cast %2 : i32 to i8",
    "return %3 : i8",
  ]);
});

test("the converter's materializers replace the casts that are left", () => {
  const converter = new TypeConverter({
    convert: widen,
    materializeTarget: (builder, [value], [out]) => ExtSI.create(builder, { in: value, out }).op.results,
    materializeSource: (builder, [value], [out]) => TruncI.create(builder, { in: value, out }).op.results,
  });
  const lines = convert(SUMS, widening(converter));
  assert.deepEqual([lines[0], lines[3]], ["%0 = arith.extsi %arg0 : i8 to i32", "%3 = arith.trunci %2 : i32 to i8"]);
});

test("a block's argument may become several, or none", () => {
  const converter = new TypeConverter({
    convert: (type) =>
      type instanceof ComplexType ? [type.elementType, type.elementType] : type instanceof NoneType ? [] : type,
  });
  const branch = conversion(Br, ({ dest, destOperands }, rewriter) => {
    const operands = destOperands.flatMap((value) => rewriter.expanded(value));
    rewriter.convertSignature(dest);
    return Br.create(rewriter, { dest, destOperands: operands });
  });
  const source = `func.func @f(%z: complex<f32>, %n: none) -> complex<f32> {
    cf.br ^next(%n, %z : none, complex<f32>)
  ^next(%m: none, %w: complex<f32>):
    return %w : complex<f32>
  }`;
  const target = new ConversionTarget().legalIf(["cf"], (op) => converter.areLegal(op.operandTypes));
  assert.deepEqual(convert(source, { converter, target, patterns: [branch] }), [
    "%0:2 = cast %arg0 : complex<f32> to f32, f32",
    "cf.br ^bb1(%0#0, %0#1 : f32, f32)",
    "^bb1(%1: f32, %2: f32):",
    "%3 = cast %1, %2 : f32, f32 to complex<f32>",
    "return %3 : complex<f32>",
  ]);
});

const addToSub = conversion(AddI, ({ lhs, rhs }, rewriter) => SubI.create(rewriter, { lhs, rhs }));
const subToMul = conversion(SubI, ({ lhs, rhs }, rewriter) => MulI.create(rewriter, { lhs, rhs }));
const subToAdd = conversion(SubI, ({ lhs, rhs }, rewriter) => AddI.create(rewriter, { lhs, rhs }));
const onlyMul = () => new ConversionTarget().illegal("arith").legal(MulI);

test("what a pattern makes is converted in turn, and what one that declines has made is erased", () => {
  const declining = conversion(AddI, ({ lhs }, rewriter) => void MulI.create(rewriter, { lhs, rhs: lhs }));
  assert.deepEqual(convert(SUMS, { target: onlyMul(), patterns: [declining, addToSub, subToMul] }), [
    "%0 = arith.muli %arg0, %arg0 : i8",
    "%1 = arith.muli %0, %arg0 : i8",
    "return %1 : i8",
  ]);
});

test("an op that cannot be made legal is an error", () => {
  const illegal = /failed to legalize operation 'arith.addi' that was explicitly marked illegal/;
  assert.throws(() => convert(SUMS, { target: onlyMul(), patterns: [] }), illegal);
  assert.throws(() => convert(SUMS, { target: onlyMul(), patterns: [addToSub, subToAdd] }), illegal);
  assert.throws(() => convert(SUMS, widening(new TypeConverter({ convert: () => undefined }))), illegal);
  const full = { target: onlyMul(), patterns: [addToSub, subToMul], isFull: true };
  assert.throws(() => convert(SUMS, full), /failed to legalize operation 'func.func'$/);
});

test("ops that are not legal fold first, if that is asked for", () => {
  const source = `func.func @f(%a: i8) -> i8 {
    %zero = arith.constant 0 : i8
    %0 = arith.addi %a, %zero : i8
    %1 = arith.addi %0, %zero : i8
    return %1 : i8
  }`;
  const options = { target: new ConversionTarget().illegal(AddI), patterns: [], folds: true };
  assert.equal(convert(source, options).at(-1), "return %arg0 : i8");
});
