// Long runs of like ops are rewritten in one go, by other code than short ones. The interpreter judges the result.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefines } from "../../helpers/refinement";

const LENGTH = 40;
const repeat = (line, separator = "\n") => Array.from({ length: LENGTH }, (_, i) => line(i)).join(separator);
const count = (text, word) => text.split(word).length - 1;

for (const passes of ["canonicalize{test-convergence}", "canonicalize{test-convergence top-down=false}"]) {
  test(`ifs on a condition and its negation become one, under ${passes}`, () => {
    const link = (i) => `%v${i + 1} = scf.if ${i % 3 === 0 ? "%not" : "%c"} -> i4 {
      %a = arith.muli %v${i}, %v0 : i4
      scf.yield %a : i4
    } else {
      %a = arith.addi %v${i}, %v${i >> 1} : i4
      scf.yield %a : i4
    }`;
    const text = `func.func @f(%c: i1, %v0: i4) -> (i4, i4) {
      %true = arith.constant true
      %not = arith.xori %c, %true : i1
      ${repeat(link)}
      return %v3, %v${LENGTH} : i4, i4
    }`;
    assert.equal(count(assertRefines(text, passes), "scf.if"), 1);
  });

  test(`a chain of blocks that only swap their arguments is skipped, under ${passes}`, () => {
    const text = `func.func @f(%flag: i6, %x: i2, %y: i2) -> i2 {
      cf.switch %flag : i6, [default: ^end(%x : i2), ${repeat((i) => `${i}: ^b${i}(%x, %y : i2, i2)`, ", ")}]
      ${repeat((i) => `^b${i}(%p${i}: i2, %q${i}: i2): cf.br ^b${i + 1}(%q${i}, %p${i} : i2, i2)`)}
    ^b${LENGTH}(%p: i2, %q: i2):
      %difference = arith.subi %p, %q : i2
      cf.br ^end(%difference : i2)
    ^end(%r: i2):
      return %r : i2
    }`;
    assert.equal(count(assertRefines(text, passes), "cf.br"), 1);
  });

  test(`a long cycle of blocks that only branch comes to rest, under ${passes}`, () => {
    const text = `func.func @f(%flag: i6) -> i6 {
      cf.switch %flag : i6, [default: ^end, ${repeat((i) => `${i}: ^b${i}`, ", ")}]
      ${repeat((i) => `^b${i}: cf.br ^b${(i + 1) % LENGTH}`)}
    ^end:
      return %flag : i6
    }`;
    assert.match(assertRefines(text, passes, { fuel: 200 }), /cf\.br/);
  });

  test(`every region of several blocks is spliced, under ${passes}`, () => {
    const link = (i) => `%v${i + 1} = scf.execute_region -> i4 {
      %less = arith.cmpi slt, %v${i}, %x : i4
      cf.cond_br %less, ^yes, ^no
    ^yes:
      %sum = arith.addi %v${i}, %x : i4
      scf.yield %sum : i4
    ^no:
      %product = arith.muli %v${i}, %x : i4
      scf.yield %product : i4
    }`;
    const text = `func.func @f(%v0: i4, %x: i4) -> i4 {\n${repeat(link)}\nreturn %v${LENGTH} : i4\n}`;
    assert.doesNotMatch(assertRefines(text, passes), /scf\./);
  });
}

test("every comparison that a step settles is folded", () => {
  const compare = (i) => `%n${i} = arith.constant dense<${i + 4}> : vector<4xindex>
    %less${i} = arith.cmpi ult, %step, %n${i} : vector<4xindex>
    %v${i + 1} = arith.andi %v${i}, %less${i} : vector<4xi1>`;
  const text = `func.func @f(%v0: vector<4xi1>) -> vector<4xi1> {
    %step = vector.step : vector<4xindex>
    ${repeat(compare)}
    return %v${LENGTH} : vector<4xi1>
  }`;
  assert.doesNotMatch(assertRefines(text, "canonicalize{test-convergence}"), /vector\.step/);
});
