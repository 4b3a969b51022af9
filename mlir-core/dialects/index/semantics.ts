// What the index ops do when they run, on a 64-bit target.
import {
  ceilQuotient,
  comparing,
  dividing,
  floorQuotient,
  larger,
  quotient,
  reading,
  remainder,
  shiftLeft,
  shiftRight,
  signed,
  smaller,
  unsigned,
  wrapping,
} from "../../interpreter/integers";
import { constant, type DialectSemantics, keywordsOf, valueOfAttribute } from "../../interpreter/semantics";

const literal = constant((op) => valueOfAttribute(op.attribute("value")));

export default {
  constant: literal,
  "bool.constant": literal,
  sizeof: constant(() => 64n),
  add: wrapping((a, b) => a + b),
  sub: wrapping((a, b) => a - b),
  mul: wrapping((a, b) => a * b),
  and: wrapping((a, b) => a & b),
  or: wrapping((a, b) => a | b),
  xor: wrapping((a, b) => a ^ b),
  divs: dividing(signed, quotient),
  divu: dividing(unsigned, quotient),
  ceildivs: dividing(signed, ceilQuotient),
  ceildivu: dividing(unsigned, ceilQuotient),
  floordivs: dividing(signed, floorQuotient),
  rems: dividing(signed, remainder),
  remu: dividing(unsigned, remainder),
  maxs: reading(signed, larger),
  maxu: reading(unsigned, larger),
  mins: reading(signed, smaller),
  minu: reading(unsigned, smaller),
  shl: shiftLeft,
  shrs: shiftRight(signed),
  shru: shiftRight(unsigned),
  casts: reading(signed),
  castu: reading(unsigned),
  cmp: comparing((op) => keywordsOf(op, "pred").at(-1)!),
} satisfies DialectSemantics;
