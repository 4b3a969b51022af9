// Rewrites of control flow against the interpreter, on every input, poison included.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefines } from "../../helpers/refinement";

const LOWERINGS = [
  "canonicalize",
  "sccp",
  "convert-scf-to-cf",
  "convert-scf-to-cf,canonicalize{region-simplify=aggressive}",
];

test("a loop with constant bounds runs as often after canonicalization, for all bounds of three bits", () => {
  const values = [-4, -3, -2, -1, 0, 1, 2, 3];
  const loops = ["", "unsigned"].flatMap((kind) =>
    values.flatMap((lower) => values.flatMap((upper) => [1, 3].map((step) => ({ kind, lower, upper, step })))),
  );
  const functions = loops.map(
    ({ kind, lower, upper, step }, i) => `func.func @f${i}() -> i3 {
      %lower = arith.constant ${lower} : i3
      %upper = arith.constant ${upper} : i3
      %step = arith.constant ${step} : i3
      %0 = scf.for ${kind} %i = %lower to %upper step %step iter_args(%x = %step) -> i3 : i3 {
        %y = arith.addi %x, %i : i3
        scf.yield %y : i3
      }
      return %0 : i3
    }`,
  );
  const output = assertRefines(functions.join("\n"));
  assert.ok(output.split("scf.for").length < loops.length / 2);
});

test("an unsigned loop to a large offset from its start does run", () => {
  const output = assertRefines(`func.func @f(%start: i4) -> i4 {
    %one = arith.constant 1 : i4
    %twelve = arith.constant -4 : i4
    %end = arith.addi %start, %twelve overflow<nuw> : i4
    %0 = scf.for unsigned %i = %start to %end step %one iter_args(%x = %one) -> i4 : i4 {
      scf.yield %i : i4
    }
    return %0 : i4
  }`);
  assert.match(output, /scf\.for/);
});

const PROGRAMS = {
  "an inner condition may be poison when the outer is false": `func.func @f(%c: i1, %d: i1, %a: i2) -> i2 {
    %0 = scf.if %c -> i2 {
      %1 = scf.if %d -> i2 {
        %2 = arith.muli %a, %a : i2
        scf.yield %2 : i2
      } else {
        scf.yield %a : i2
      }
      scf.yield %1 : i2
    } else {
      scf.yield %a : i2
    }
    return %0 : i2
  }`,
  "the first of two equal cases decides": `func.func @f(%key: i2, %a: i2) -> i2 {
    cf.switch %key : i2, [default: ^out(%a : i2), 1: ^out(%a : i2), 1: ^out(%key : i2)]
  ^out(%x: i2):
    return %x : i2
  }`,
  "a guarded value may be handed to a while's body twice": `func.func @f(%a: i3, %b: i3) -> (i3, i3) {
    %one = arith.constant 1 : i3
    %0:3 = scf.while (%x = %a, %sum = %b) : (i3, i3) -> (i3, i3, i3) {
      %go = arith.cmpi ult, %x, %b : i3
      %next = arith.addi %x, %one : i3
      %1 = scf.if %go -> i3 {
        %2 = arith.divui %next, %b : i3
        %3 = arith.ori %2, %next : i3
        scf.yield %3 : i3
      } else {
        scf.yield %x : i3
      }
      scf.condition(%go) %1, %1, %sum : i3, i3, i3
    } do {
    ^bb0(%x: i3, %same: i3, %sum: i3):
      %more = arith.addi %sum, %same : i3
      scf.yield %x, %more : i3, i3
    }
    return %0#1, %0#2 : i3, i3
  }`,
  "an index that matches a case only in its low bits takes the default": `func.func @f(%shift: i6, %a: i2) -> i2 {
    %one = arith.constant 1 : index
    %amount = arith.index_castui %shift : i6 to index
    %key = arith.shli %one, %amount : index
    %0 = scf.index_switch %key -> i2
    case 0 {
      %1 = arith.muli %a, %a : i2
      scf.yield %1 : i2
    }
    default {
      scf.yield %a : i2
    }
    return %0 : i2
  }`,
};

for (const [claim, program] of Object.entries(PROGRAMS)) {
  test(claim, () => LOWERINGS.forEach((passes) => assertRefines(program, passes)));
}
