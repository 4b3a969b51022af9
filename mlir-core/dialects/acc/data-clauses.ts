// The ops that data clauses break down into: one where a variable reaches the device, and one where it leaves.
import { TypeAttr } from "../../builtin/attributes";
import {
  BoolProp,
  type Directive,
  Index,
  narrowed,
  optional,
  StringProp,
  SymbolRefProp,
  TypeProp,
  variadic,
  withDefault,
} from "../../define";
import { type Effect, MemoryEffects, NoMemoryEffect, reads, writes } from "../../interfaces/effects";
import { SymbolUser } from "../../interfaces/symbols";
import type { Problem } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import type { OpParser } from "../../ir/syntax";
import type { Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { DataClause, ModifierFlags, Modifiers } from "./attributes";
import { anyOrder, ASYNC, ASYNC_PROPERTIES, Integers, plain, typed } from "./clauses";
import { DEVICE_DIRECTIVES } from "./device-syntax";
import {
  acc,
  BoundsType,
  IntOrIndex,
  pointeeOf,
  PointerLike,
  READS_COUNTERS,
  READS_DEVICE,
  Variable,
  WRITES_COUNTERS,
} from "./dialect";

const Bound = optional(IntOrIndex);
const BOUND_NAMES = ["lowerbound", "upperbound", "extent", "stride"] as const;

acc.op("bounds", {
  summary: "The part of one dimension that a data clause names, counted from zero.",
  operands: { lowerbound: Bound, upperbound: Bound, extent: Bound, stride: Bound, startIdx: Bound },
  results: { result: BoundsType },
  properties: { strideInBytes: withDefault(BoolProp, false) },
  traits: [NoMemoryEffect],
  format: `${anyOrder(...[...BOUND_NAMES, "startIdx"].map((name) => typed(name, name)))} attr-dict`,
  verify: ({ op, extent, upperbound }) =>
    extent || upperbound ? undefined : op.error("expected extent or upperbound."),
});

for (const name of BOUND_NAMES) {
  acc.op(`get_${name}`, {
    summary: `The ${name} that bounds give or imply.`,
    operands: { bounds: BoundsType },
    results: { result: Index },
    traits: [NoMemoryEffect],
    format: "$bounds attr-dict `:` `(` type($bounds) `)` `->` type($result)",
  });
}

/** `xPtr(%value`. The spelling for a value that is no pointer is taken too. */
function opening(keyword: string, otherKeyword: string): Directive {
  return {
    parse(parser: OpParser) {
      if (!parser.acceptKeyword(keyword)) parser.expectKeyword(otherKeyword);
      parser.expect("(");
      return [parser.parseOperand()];
    },
    print(printer, _, value: Value) {
      printer.write(`${keyword}(`);
      printer.printOperand(value);
    },
  };
}

const impliedVarType = (pointer: Type): Type => pointeeOf(pointer) ?? pointer;

/** `T) varType(U)`, where the second part is left out if the pointer implies it. */
const VarType: Directive = {
  parse(parser) {
    const pointer = parser.parseType();
    parser.expect(")");
    if (!parser.acceptKeyword("varType")) return [pointer, TypeAttr.get(impliedVarType(pointer))];
    parser.expect("(");
    const type = parser.parseType();
    parser.expect(")");
    return [pointer, TypeAttr.get(type)];
  },
  print(printer, _, pointer: Type, { value: type }: TypeAttr) {
    printer.printType(pointer);
    printer.write(")");
    if (type === impliedVarType(pointer)) return;
    printer.write(" varType(");
    printer.printType(type);
    printer.write(")");
  },
};

const directives = {
  ...DEVICE_DIRECTIVES,
  Var: opening("varPtr", "var"),
  AccVar: opening("accPtr", "accVar"),
  VarType,
};
const HOST_VARIABLE = "custom<Var>($var) `:` custom<VarType>(type($var), $varType)";
const Bounds = variadic(BoundsType);
const { zero, readonly, always, capture } = ModifierFlags.cases;

interface DataOp {
  readonly summary: string;
  /** Its default clause, then those that it may stand for, without `acc_`. With `*`, any. */
  readonly clauses: string;
  /** What messages call it. By default, its default clause. */
  readonly label?: string;
  readonly modifiers?: number;
  readonly recipe?: string;
  /** `r` and `w` for what it does to the host's variable, the device's, and the runtime's counters. */
  readonly effects: readonly [host: string, device: string, counters: string] | undefined;
}

const ENTRIES: Readonly<Record<string, DataOp>> = {
  private: { summary: "An uninitialized private copy.", clauses: "private", recipe: "private", effects: ["", "w", ""] },
  firstprivate: {
    summary: "A private copy that starts as the original.",
    clauses: "firstprivate",
    recipe: "firstprivate",
    effects: ["r", "w", ""],
  },
  firstprivate_map: {
    summary: "Maps the first value of a private copy.",
    clauses: "firstprivate",
    effects: ["r", "w", ""],
  },
  reduction: {
    summary: "A private copy that is combined at the end.",
    clauses: "reduction",
    recipe: "reduction",
    effects: ["r", "w", ""],
  },
  deviceptr: { summary: "A pointer that is already the device's.", clauses: "deviceptr", effects: ["", "", "r"] },
  present: { summary: "A variable that must be on the device already.", clauses: "present", effects: ["", "", "rw"] },
  copyin: {
    summary: "Copies a variable to the device.",
    clauses: "copyin copyin_readonly copy reduction",
    modifiers: readonly | always | capture,
    effects: ["r", "w", "rw"],
  },
  create: {
    summary: "Allocates a variable on the device.",
    clauses: "create create_zero copyout copyout_zero",
    modifiers: zero | always | capture,
    effects: ["", "w", "rw"],
  },
  nocreate: {
    summary: "The device's copy if there is one, or else the host's.",
    clauses: "no_create",
    effects: ["", "", "rw"],
  },
  attach: {
    summary: "Points a pointer on the device at the device's copy of its target.",
    clauses: "attach",
    effects: ["r", "", "rw"],
  },
  getdeviceptr: {
    summary: "Looks up a variable's address on the device.",
    clauses: "getdeviceptr *",
    effects: ["", "", "r"],
  },
  update_device: {
    summary: "Refreshes the device's copy.",
    clauses: "update_device",
    label: "device",
    effects: ["r", "w", ""],
  },
  use_device: { summary: "Gives host code the device's address.", clauses: "use_device", effects: ["", "", "r"] },
  declare_device_resident: {
    summary: "A variable that lives only on the device.",
    clauses: "declare_device_resident",
    label: "device_resident",
    effects: ["r", "", "w"],
  },
  declare_link: {
    summary: "A global that is mapped when a clause names it.",
    clauses: "declare_link",
    label: "link",
    effects: ["r", "", "w"],
  },
  cache: {
    summary: "Asks for a variable to be kept in fast memory.",
    clauses: "cache cache_readonly",
    modifiers: readonly,
    effects: undefined,
  },
};

const EXITS: Readonly<Record<string, DataOp>> = {
  copyout: {
    summary: "Copies a variable back to the host.",
    clauses: "copyout copyout_zero copy reduction",
    modifiers: zero | always | capture,
    effects: ["w", "r", "rw"],
  },
  update_host: {
    summary: "Refreshes the host's copy.",
    clauses: "update_host update_self",
    label: "host",
    effects: ["w", "r", "rw"],
  },
  delete: {
    summary: "Releases a variable on the device.",
    clauses: "delete create create_zero copyin copyin_readonly present no_create declare_device_resident declare_link",
    modifiers: zero | readonly | always | capture,
    effects: ["", "r", "rw"],
  },
  detach: { summary: "Undoes an attach.", clauses: "detach attach", effects: ["", "r", "rw"] },
};

const PROPERTIES = {
  ...ASYNC_PROPERTIES,
  dataClause: withDefault(DataClause, "acc_copy"),
  structured: withDefault(BoolProp, true),
  implicit: withDefault(BoolProp, false),
  modifiers: withDefault(Modifiers, 0),
  name: optional(StringProp),
};

const propertiesOf = ({ clauses }: DataOp): typeof PROPERTIES => ({
  ...PROPERTIES,
  dataClause: withDefault(DataClause, `acc_${clauses.split(" ")[0]}`),
});

interface DataView {
  readonly op: Operation;
  readonly dataClause: string;
  readonly implicit: boolean;
  readonly modifiers: number;
  readonly accVar: Value;
  readonly var?: Value;
  readonly varType?: Type;
}

function verifyData({ clauses: text, label, modifiers: allowed = 0, recipe }: DataOp, view: DataView): Problem {
  const { op, modifiers } = view;
  const clauses = text.split(" ");
  if (clauses.includes("*")) return undefined;
  const mayBeAny = view.implicit && clauses[0] === "copyin";
  if (!mayBeAny && !clauses.includes(view.dataClause.slice("acc_".length))) {
    const isPart = clauses.length > 1 || ["update_device", "use_device"].includes(clauses[0]);
    const or = isPart ? " or specify original clause this operation was decomposed from" : "";
    return op.error(`data clause associated with ${label ?? clauses[0]} operation must match its intent${or}`);
  }
  if (view.var && view.varType === view.var.type && pointeeOf(view.varType))
    return op.error("varType must capture the element type of var");
  const isMapped = !["private", "firstprivate", "reduction"].includes(clauses[0]);
  if (isMapped && view.var && view.var.type !== view.accVar.type) return op.error("input and output types must match");
  if (modifiers !== 0 && allowed === 0) return op.error("no data clause modifiers are allowed");
  if (modifiers & ~allowed)
    return op.error(`invalid data clause modifiers: ${ModifierFlags.toText(modifiers & ~allowed)}`);
  return recipe && !op.attribute("recipe") ? `recipe expected for ${recipe}` : undefined;
}

function effectsOf({ effects }: DataOp, view: DataView): Effect[] {
  const [host, device, counters] = effects!;
  const on = (letters: string, value: Value | undefined): Effect[] =>
    [...letters].map((letter) => (letter === "r" ? reads : writes)(value));
  const counting = [...counters].map((letter) => (letter === "r" ? READS_COUNTERS : WRITES_COUNTERS));
  return [READS_DEVICE, ...counting, ...on(host, view.var), ...on(device, view.accVar)];
}

for (const [mnemonic, data] of Object.entries(ENTRIES)) {
  const entry = acc.op(mnemonic, {
    summary: data.summary,
    operands: {
      var: Variable,
      varPtrPtr: optional(narrowed(PointerLike, "PointerLikeType instance")),
      bounds: Bounds,
      asyncOperands: Integers,
    },
    results: { accVar: Variable },
    properties: { ...propertiesOf(data), varType: TypeProp, recipe: optional(SymbolRefProp) },
    traits: data.effects ? [] : [NoMemoryEffect],
    format: `${HOST_VARIABLE} ${anyOrder(typed("varPtrPtr", "varPtrPtr"), plain("bounds", "bounds"), ASYNC, plain("recipe", "recipe"))} \`->\` type($accVar) attr-dict`,
    directives,
    verify: (view) => verifyData(data, view),
  });
  if (data.recipe) {
    SymbolUser.implement(entry, ({ op, recipe }) => (symbols) => {
      if (symbols.lookup(op, recipe!)?.name === `acc.${data.recipe}.recipe`) return undefined;
      return `expected symbol reference ${recipe} to point to a ${data.recipe} declaration`;
    });
  }
  if (data.effects) MemoryEffects.implement(entry, (view) => effectsOf(data, view));
}

const EXIT_FORMAT = `custom<AccVar>($accVar) \`:\` type($accVar) \`)\` (\`bounds\` \`(\` $bounds^ \`)\`)? (${ASYNC}^)?`;

for (const [mnemonic, data] of Object.entries(EXITS)) {
  const common = { summary: data.summary, directives, verify: (view: DataView): Problem => verifyData(data, view) };
  const exit = data.effects![0]
    ? acc.op(mnemonic, {
        ...common,
        operands: { accVar: Variable, var: Variable, bounds: Bounds, asyncOperands: Integers },
        properties: { ...propertiesOf(data), varType: TypeProp },
        format: `${EXIT_FORMAT} \`to\` ${HOST_VARIABLE} attr-dict`,
      })
    : acc.op(mnemonic, {
        ...common,
        operands: { accVar: Variable, bounds: Bounds, asyncOperands: Integers },
        properties: propertiesOf(data),
        format: `${EXIT_FORMAT} attr-dict`,
      });
  MemoryEffects.implement<DataView>(exit, (view) => effectsOf(data, view));
}
