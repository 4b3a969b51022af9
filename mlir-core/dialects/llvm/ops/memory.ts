// Loads, stores and atomic operations.
import { VectorType } from "../../../builtin/shaped-types";
import { IntegerType } from "../../../builtin/types";
import {
  AnySignlessInteger,
  anyTypeOf,
  I64Prop,
  optional,
  StringProp,
  typeConstraint,
  typesMatchWith,
  UnitProp,
  withDefault,
} from "../../../define";
import { DataLayout } from "../../../interfaces/data-layout";
import { type Effect, MemoryEffects, reads, writes } from "../../../interfaces/effects";
import type { Problem } from "../../../ir/diagnostic";
import type { Operation } from "../../../ir/operation";
import type { Type } from "../../../ir/uniqued";
import { ACCESS_METADATA, AtomicBinOp, AtomicOrdering } from "../attributes";
import { llvm } from "../dialect";
import {
  isLlvmFloat,
  literalStruct,
  LlvmFloat,
  LlvmType,
  LlvmVector,
  Loadable,
  PointerType,
  StructType,
} from "../types";
import { checkDereferenceable, DEREFERENCEABLE, DEREFERENCEABLE_FORMAT } from "./casts";

const syncscope = optional(StringProp);
const ACCESS = { alignment: optional(I64Prop), volatile_: UnitProp, syncscope, ...ACCESS_METADATA };
const PLAIN_ACCESS = {
  ...ACCESS,
  nontemporal: UnitProp,
  invariantGroup: UnitProp,
  ordering: withDefault(AtomicOrdering, "not_atomic"),
};

const VOLATILE = "(`volatile` $volatile_^)?";
const SCOPE = "(`syncscope` `(` $syncscope^ `)`)?";
const ATOMIC = `(\`atomic\` ${SCOPE} $ordering^)?`;
const GROUP = "(`invariant_group` $invariantGroup^)?";

interface Access {
  readonly op: Operation;
  readonly ordering: AtomicOrdering;
  readonly alignment: number | undefined;
  readonly syncscope: string | undefined;
  readonly volatile_: boolean;
}

/** Whether other threads can see the order of such an access. */
const isOrdered = (ordering: AtomicOrdering): boolean => ordering !== "not_atomic" && ordering !== "unordered";

function canBeAtomic(type: Type, op: Operation): boolean {
  if (!(type instanceof IntegerType || PointerType.is(type) || isLlvmFloat(type))) return false;
  const { bits } = DataLayout.at(op).of(type)!;
  return bits >= 8 && (bits & (bits - 1)) === 0;
}

function checkAccess({ op, ordering, alignment, syncscope }: Access, type: Type, forbidden: AtomicOrdering): Problem {
  if (ordering === "not_atomic") {
    return syncscope === undefined ? undefined : "expected syncscope to be null for non-atomic access";
  }
  if (!canBeAtomic(type, op)) return `unsupported type '${type}' for atomic access`;
  if (ordering === forbidden || ordering === "acq_rel") return `unsupported ordering '${ordering}'`;
  return alignment === undefined ? "expected alignment for atomic access" : undefined;
}

/** A volatile or ordered access may let anything happen to other memory. */
function accessEffects({ volatile_, ordering }: Access, own: Effect): Effect[] {
  return volatile_ || isOrdered(ordering) ? [own, writes(), reads()] : [own];
}

export const Load = llvm.op("load", {
  summary: "Reads a value from memory.",
  operands: { addr: PointerType },
  results: { res: Loadable },
  properties: { ...PLAIN_ACCESS, invariant: UnitProp, ...DEREFERENCEABLE },
  format:
    `${VOLATILE} $addr ${ATOMIC} (\`invariant\` $invariant^)? ${GROUP} ${DEREFERENCEABLE_FORMAT} ` +
    "attr-dict `:` qualified(type($addr)) `->` type($res)",
  verify: (load) => checkDereferenceable(load.op) ?? checkAccess(load, load.res.type, "release"),
});

MemoryEffects.implement(Load, (load) => accessEffects(load, reads(load.addr)));

export const Store = llvm.op("store", {
  summary: "Writes a value to memory.",
  operands: { value: Loadable, addr: PointerType },
  properties: PLAIN_ACCESS,
  format: `${VOLATILE} $value \`,\` $addr ${ATOMIC} ${GROUP} attr-dict \`:\` type($value) \`,\` qualified(type($addr))`,
  verify: (store) => checkAccess(store, store.value.type, "acquire"),
});

MemoryEffects.implement(Store, (store) => accessEffects(store, writes(store.addr)));

const FixedVector = typeConstraint(
  "LLVM dialect-compatible fixed-length vector type",
  (type) => type instanceof VectorType && !type.isScalable,
);
const Updatable = anyTypeOf([LlvmFloat, PointerType, AnySignlessInteger, FixedVector]);
const POINTER_AND_VALUE = "attr-dict `:` qualified(type($ptr)) `,` type($val)";

/** Of the integers that an atomic update computes on. */
export const ATOMIC_WIDTHS = [8, 16, 32, 64];

function checkUpdate(kind: string, type: Type, op: Operation): Problem {
  if (kind === "xchg") return canBeAtomic(type, op) ? undefined : "unexpected LLVM IR type for 'xchg' bin_op";
  if (!kind.startsWith("f")) {
    const isValid = type instanceof IntegerType && ATOMIC_WIDTHS.includes(type.width);
    return isValid ? undefined : "expected LLVM IR integer type";
  }
  if (!LlvmVector.accepts(type)) return isLlvmFloat(type) ? undefined : "expected LLVM IR floating point type";
  const isValid = isLlvmFloat((type as VectorType).elementType);
  return isValid ? undefined : "expected LLVM IR floating point type for vector element";
}

export const AtomicRMW = llvm.op("atomicrmw", {
  summary: "Combines a value into memory in one step, and gives what was there.",
  operands: { ptr: PointerType, val: Updatable },
  results: { res: Updatable },
  properties: { bin_op: AtomicBinOp, ordering: AtomicOrdering, ...ACCESS },
  traits: [typesMatchWith("result #0 and operand #1 have the same type", "val", "res", (type) => type)],
  format: `${VOLATILE} $bin_op $ptr \`,\` $val ${SCOPE} $ordering ${POINTER_AND_VALUE}`,
  verify: ({ op, bin_op, val, ordering }) =>
    checkUpdate(bin_op, val.type, op) ?? (isOrdered(ordering) ? undefined : "expected at least 'monotonic' ordering"),
});

const Exchangeable = anyTypeOf([AnySignlessInteger, PointerType]);

export const CmpXchg = llvm.op("cmpxchg", {
  summary: "Stores a value if memory holds the expected one. It gives what was there, and whether it stored.",
  operands: { ptr: PointerType, cmp: Exchangeable, val: Exchangeable },
  results: { res: StructType },
  properties: { success_ordering: AtomicOrdering, failure_ordering: AtomicOrdering, weak: UnitProp, ...ACCESS },
  traits: [
    typesMatchWith("operand #1 and operand #2 have the same type", "val", "cmp", (type) => type),
    typesMatchWith(
      "result #0 has an LLVM struct type consisting of the type of operand #2 and a bool",
      "val",
      "res",
      (type) => literalStruct(type.context, [type, IntegerType.get(type.context, 1)]),
    ),
  ],
  format:
    `(\`weak\` $weak^)? ${VOLATILE} $ptr \`,\` $cmp \`,\` $val ${SCOPE} $success_ordering $failure_ordering ` +
    POINTER_AND_VALUE,
  verify({ op, val, success_ordering: success, failure_ordering: failure }): Problem {
    if (!canBeAtomic(val.type, op)) return "unexpected LLVM IR type";
    if (!isOrdered(success) || !isOrdered(failure)) return "ordering must be at least 'monotonic'";
    const isRelease = failure === "release" || failure === "acq_rel";
    return isRelease ? "failure ordering cannot be 'release' or 'acq_rel'" : undefined;
  },
});

export const Fence = llvm.op("fence", {
  summary: "Orders the accesses before it and after it.",
  properties: { ordering: AtomicOrdering, syncscope },
  format: `${SCOPE} $ordering attr-dict`,
  verify: ({ ordering }) =>
    isOrdered(ordering) && ordering !== "monotonic"
      ? undefined
      : "can be given only acquire, release, acq_rel, and seq_cst orderings",
});

export const VaArg = llvm.op("va_arg", {
  summary: "The next of a function's further arguments.",
  operands: { arg: PointerType },
  results: { res: LlvmType },
  format: "$arg attr-dict `:` functional-type($arg, $res)",
});
