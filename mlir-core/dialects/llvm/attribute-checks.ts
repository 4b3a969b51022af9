// Checks of the attributes named `llvm.*` that any op, argument or result may carry.
import { IntegerAttr, StringAttr, TypeAttr, UnitAttr } from "../../builtin/attributes";
import { IntegerType } from "../../builtin/types";
import { Callable } from "../../interfaces/calls";
import type { Attribute, Type } from "../../ir/uniqued";
import { LLVM_OPTIONS } from "./dialect";
import { isCompatible, PointerType } from "./types";

interface ParameterRule {
  readonly value: readonly [description: string, accepts: (value: Attribute) => boolean];
  readonly on?: readonly [description: string, accepts: (type: Type) => boolean];
}

const UNIT = ["a unit", (value: Attribute) => value instanceof UnitAttr] as const;
const TYPE = ["a type", (value: Attribute) => value instanceof TypeAttr] as const;
const NUMBER = ["an integer", (value: Attribute) => value instanceof IntegerAttr] as const;
const POINTER = ["pointer", (type: Type) => PointerType.is(type)] as const;
const INTEGER = ["integer", (type: Type) => type instanceof IntegerType] as const;

const qualified = (names: string): string[] => names.split(" ").map((name) => `llvm.${name}`);
const ruled = (names: string, rule: ParameterRule): [string, ParameterRule][] =>
  qualified(names).map((name) => [name, rule]);

const PARAMETER_RULES = new Map([
  ...ruled("noalias readonly readnone writeonly nest nocapture nofree nonnull", { value: UNIT, on: POINTER }),
  ...ruled("sret byval byref elementtype inalloca preallocated", { value: TYPE, on: POINTER }),
  ...ruled("align dereferenceable dereferenceable_or_null", { value: NUMBER, on: POINTER }),
  ...ruled("signext zeroext", { value: UNIT, on: INTEGER }),
  ...ruled("noundef inreg returned", { value: UNIT }),
  ...ruled("alignstack", { value: NUMBER }),
]);

const ARGUMENTS_ONLY = new Set([
  ...qualified("allocalign allocptr alignstack byval byref inalloca nest nocapture nofree preallocated"),
  ...qualified("readnone readonly returned sret writeonly"),
]);

LLVM_OPTIONS.verifySignatureAttribute = (op, [name, value], of, index) => {
  if (of === "result" && ARGUMENTS_ONLY.has(name)) return op.error(`"${name}" is not a valid result attribute`);
  const rule = PARAMETER_RULES.get(name);
  if (!rule) return undefined;
  if (!rule.value[1](value)) return op.error(`"${name}" should be ${rule.value[0]} attribute`);
  const type = Callable.require(op)[of === "result" ? "resultTypes" : "argumentTypes"][index];
  // A type of another dialect may yet be lowered to the right one.
  if (!rule.on || !isCompatible(type) || rule.on[1](type)) return undefined;
  return op.error(`"${name}" attribute attached to non-${rule.on[0]} LLVM type`);
};

/** The parts of LLVM's data layout string, by their first letter: a pattern, and its form in words. */
const LAYOUT_PARTS: readonly (readonly [letters: string, pattern: RegExp, form: string])[] = [
  ["eE", /^.$/, "e"],
  ["ifv", /^.\d+(:\d+){1,2}$/, "<kind><size>:<abi>[:<pref>]"],
  ["a", /^a0?(:\d+){1,2}$/, "a:<abi>[:<pref>]"],
  ["p", /^p[ue]*\d*(\(\w+\))?(:\d+){2,4}$/, "p[<n>]:<size>:<abi>[:<pref>[:<idx>]]"],
  ["n", /^n(\d+|i:\d+)(:\d+)*$/, "n<size>[:<size>]..."],
  ["SPAG", /^.\d+$/, "<kind><number>"],
  ["F", /^F[in]\d+$/, "F<type><abi>"],
  ["m", /^m:[elomxwa]$/, "m:<mangling>"],
];

function checkLayoutPart(part: string): string | undefined {
  if (part === "") return "empty specification is not allowed";
  const [, pattern, form] = LAYOUT_PARTS.find(([letters]) => letters.includes(part[0])) ?? [];
  if (!pattern) return `unknown specifier '${part[0]}'`;
  return pattern.test(part)
    ? undefined
    : `malformed specification, must be of the form "${form!.replace("<kind>", part[0])}"`;
}

LLVM_OPTIONS.verifyOpAttribute = (_op, [name, value]) => {
  if (name !== "llvm.data_layout") return undefined;
  if (!(value instanceof StringAttr)) return `expected '${name}' to be a string attributes`;
  const problem = value.value === "" ? undefined : value.value.split("-").map(checkLayoutPart).find(Boolean);
  return problem && `invalid data layout descriptor: ${problem}`;
};
