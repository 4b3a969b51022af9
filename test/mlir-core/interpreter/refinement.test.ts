import assert from "node:assert/strict";
import { test } from "node:test";
import { BUNDLED_LANGUAGE, createContext, readModule } from "../../../fuzz/compilers/language";
import { sampleInputs } from "../../../mlir-core/interpreter/inputs";
import { Specification } from "../../../mlir-core/interpreter/refinement";
import { MemRef, Shaped, Stop } from "../../../mlir-core/interpreter/values";

/** Each body ends by defining %r. */
function judge(type: string, source: string, target: string) {
  const context = createContext(BUNDLED_LANGUAGE);
  const [before, after] = [source, target].map((body) =>
    readModule(
      context,
      `func.func private @out(${type})
       func.func @f(%x: ${type}, %y: ${type}) -> ${type} {\n${body.replaceAll("T", type)}\nreturn %r : ${type}\n}`,
    ),
  );
  return new Specification(before, BUNDLED_LANGUAGE.semantics, (entry) => sampleInputs(entry, 300)).judge(after);
}

/** `better` refines `source`, and not the other way round. */
function strictly(name: string, type: string, source: string, better: string, complaint: RegExp) {
  test(name, () => {
    const forward = judge(type, source, better);
    assert.deepEqual([forward.violation, forward.compared > 0], [undefined, true]);
    assert.match(judge(type, better, source).violation ?? "none", complaint);
  });
}

test("a pure op on tensors may run where it is undefined, unless its result is needed", () => {
  const start = "%t = tensor.from_elements %x : tensor<1xT>\n";
  const [same, read] = ["%r = arith.ori %x, %x : T", "tensor.extract %t[%y] : tensor<1xT>"];
  const complaintAbout = (target: string) => judge("index", start + same, start + target).violation;
  assert.equal(complaintAbout(`%unused = ${read}\n${same}`), undefined);
  assert.match(complaintAbout(`%r = ${read}`)!, /but does: return poison/);
  assert.match(complaintAbout(`%unused = arith.divui %x, %y : T\n${same}`)!, /undefined behaviour/);
});

const ADD = "%r = arith.addi %x, %y : T";

strictly("poison may go", "i4", "%r = arith.addi %x, %y overflow<nsw> : T", ADD, /but does: return poison/);
strictly(
  "poison may go from an element",
  "vector<2xi8>",
  "%r = arith.addi %x, %y overflow<nuw> : T",
  ADD,
  /\[.*poison/,
);
strictly(
  "undefined behaviour may go",
  "i4",
  `%d = arith.divui %x, %y : T\n${ADD}`,
  ADD,
  /undefined behaviour \(division by zero/,
);
strictly("an endless loop may not come", "i1", `cf.cond_br %x, ^a, ^b\n^a: cf.br ^a\n^b: ${ADD}`, ADD, /not end/);

test("a long pure loop may come, unless its result is needed or it might not end", () => {
  const loop = (step: string) => `%one = arith.constant 1 : index
    %many = arith.constant 1000000000 : index
    %sum = scf.for %i = %one to %many step ${step} iter_args(%a = %x) -> T { scf.yield %y : T }`;
  assert.equal(judge("i1", ADD, `${loop("%one")}\n${ADD}`).violation, undefined);
  assert.match(judge("i1", ADD, `${loop("%one")}\n%r = arith.addi %x, %sum : T`).violation!, /not end/);
  assert.match(judge("i1", ADD, `%two = arith.constant 2 : index\n${loop("%two")}\n${ADD}`).violation!, /not end/);
});

strictly("nnan may go", "f32", "%r = arith.addf %x, %y fastmath<nnan> : T", "%r = arith.addf %x, %y : T", /poison/);

test("calls and failed assertions are seen", () => {
  assert.match(judge("i4", `call @out(%x) : (T) -> ()\n${ADD}`, ADD).violation!, /should: call @out\(0\); return 0/);
  assert.match(judge("i1", `cf.assert %x, "no"\n${ADD}`, ADD).violation!, /should: abort/);
});

test("what the semantics leave open is not held against a pass", () => {
  const allows = (source: string, target: string) =>
    assert.equal(judge("f32", source, target).violation, undefined, source);
  allows("%r = arith.maxnumf %x, %y : T", "%r = arith.maxnumf %y, %x : T");
  allows("%r = arith.addf %x, %y fastmath<reassoc> : T", "%r = arith.mulf %x, %y : T");
  allows("%z = arith.constant 0.0 : T\n%r = arith.addf %x, %z fastmath<nsz> : T", "%r = arith.maximumf %x, %x : T");
  const sine = "%one = arith.constant 1.0 : T\n%r = math.sin %one : T";
  allows(sine, "%r = arith.constant 0.84147102 : T");
  assert.match(judge("f32", sine, "%r = arith.constant 0.8415 : T").violation!, /should: return about 0.84147/);
  assert.match(
    judge("f32", "%z = arith.constant 0.0 : T\n%r = arith.addf %x, %z : T", "%r = arith.maximumf %x, %x : T")
      .violation!,
    /-0.0/,
  );
});

test("memory and shaped values check their bounds", () => {
  const refuses = (work: () => unknown, message: RegExp) =>
    assert.throws(work, (stop) => stop instanceof Stop && stop.reason === "undefined" && message.test(stop.message));
  const matrix = Shaped.generate([2, 3], ([row, column]) => BigInt(10 * row + column));
  assert.equal(matrix.with([1, 0], 7n).at([1, 0]), 7n);
  refuses(() => matrix.at([0, 3]), /\[0, 3\] is out of bounds for the shape 2x3/);
  const whole = MemRef.holding(matrix);
  const column = new MemRef(whole.allocation, [2], [3], 1);
  column.store([1], 99n);
  assert.deepEqual(whole.contents().elements, [0n, 1n, 2n, 10n, 99n, 12n]);
  refuses(() => new MemRef(whole.allocation, [2], [3], 3).load([1]), /outside the allocation/);
  refuses(() => MemRef.holding(matrix, true).store([0, 0], 0n), /constant memory/);
  whole.free();
  refuses(() => column.load([0]), /freed memory/);
  refuses(() => whole.free(), /freed twice/);
});
