// The enumerations and flags of the dialect's ops, as properties.
import { derived } from "../../../define/constraints/derived";
import { IntegerAttr } from "../../../builtin/attributes";
import {
  AnyIntegerAttr,
  converted,
  defineEnum,
  defineFlags,
  type Enum,
  integerEnum,
  native,
  optional,
  type PropertyConstraint,
  type PropertySyntax,
  restricted,
  withDefault,
} from "../../../define";
import type { Parser } from "../../../ir/syntax";
import type { Attribute } from "../../../ir/uniqued";
import { llvm } from "../dialect";
import { describedEnum, describedFlags } from "./parameters";

/** Numbers the names of each list from its key: `{ 8: "a b" }` gives a 8 and b 9. */
export function numbered(runs: Readonly<Record<number, string>>, prefix = ""): Record<string, number> {
  const cases: Record<string, number> = {};
  for (const [first, names] of Object.entries(runs)) {
    names.split(/\s+/).forEach((name, i) => (cases[prefix + name] = Number(first) + i));
  }
  return cases;
}

function integerCases<const Name extends string>(
  description: string,
  cases: readonly Name[] | Readonly<Record<Name, number>>,
): PropertyConstraint<Name> {
  return integerEnum(defineEnum(cases, { typeName: description, description }), 64);
}

export const ICmpPredicate = integerCases("llvm.icmp comparison predicate", [
  ...(["eq", "ne", "slt", "sle", "sgt", "sge", "ult", "ule", "ugt", "uge"] as const),
]);
export const FCmpPredicate = integerCases("llvm.fcmp comparison predicate", [
  ...(["_false", "oeq", "ogt", "oge", "olt", "ole", "one", "ord"] as const),
  ...(["ueq", "ugt", "uge", "ult", "ule", "une", "uno", "_true"] as const),
]);
export const AtomicBinOp = integerCases("llvm.atomicrmw binary operations", [
  ...(["xchg", "add", "sub", "_and", "nand", "_or", "_xor", "max", "min", "umax", "umin", "fadd", "fsub"] as const),
  ...(["fmax", "fmin", "uinc_wrap", "udec_wrap", "usub_cond", "usub_sat", "fmaximum", "fminimum"] as const),
]);
export const AtomicOrdering = integerCases("Atomic ordering for LLVM's memory model", {
  not_atomic: 0,
  unordered: 1,
  monotonic: 2,
  acquire: 4,
  release: 5,
  acq_rel: 6,
  seq_cst: 7,
});
export type AtomicOrdering = NonNullable<typeof AtomicOrdering.valueBrand>;
export const AsmDialect = integerCases("ATT (0) or Intel (1) asm dialect", ["att", "intel"]);
export const UnnamedAddr = integerCases("LLVM GlobalValue UnnamedAddr", ["", "local_unnamed_addr", "unnamed_addr"]);
export const MaybeUnnamedAddr = withDefault(optional(UnnamedAddr), "");
export const Visibility = integerCases("LLVM GlobalValue Visibility", ["", "hidden", "protected"]);
export const ExceptionBehavior = integerCases("LLVM Exception Behavior", ["ignore", "maytrap", "strict"]);
export const RoundingMode = integerCases(
  "LLVM Rounding Mode whose minimum value is 0",
  numbered({ 0: "towardzero tonearest upward downward tonearestaway", 7: "dynamic" }),
);

const COMDAT_KINDS = ["any", "exactmatch", "largest", "nodeduplicate", "samesize"] as const;
const ComdatKinds = describedEnum("comdat::Comdat", "LLVM Comdat Types", COMDAT_KINDS);
export const ComdatKind = integerEnum(ComdatKinds, 64);
enumAttribute("comdat", "ComdatAttr", "comdat", ComdatKinds, undefined, "$comdat");

function enumAttribute<V>(
  mnemonic: string,
  recordName: string,
  field: string,
  enumeration: Enum<V>,
  description = enumeration.description,
  format = `\`<\` $${field} \`>\``,
): PropertyConstraint<V> {
  const { choices, description: summary } = enumeration;
  const parameters = { [field]: enumeration as Enum<unknown> };
  const definition = llvm.attribute(mnemonic, { summary, description, recordName, parameters, format });
  const property = converted(
    definition,
    ({ params }) => params[field] as V,
    (context, value) => definition.get(context, { [field]: value! }),
  );
  return Object.assign(property, { choices });
}

const Linkages = describedEnum("linkage::Linkage", "LLVM linkage types", [
  ...(["external", "available_externally", "linkonce", "linkonce_odr", "weak", "weak_odr", "appending"] as const),
  ...(["internal", "private", "extern_weak", "common"] as const),
]);
export const Linkage = enumAttribute("linkage", "LinkageAttr", "linkage", Linkages, "LLVM Linkage specification");
export type Linkage = NonNullable<typeof Linkage.valueBrand>;

const CONVENTIONS = numbered({
  0: "ccc",
  8: "fastcc coldcc cc_10 cc_11",
  13: "anyregcc preserve_mostcc preserve_allcc swiftcc cxx_fast_tlscc tailcc cfguard_checkcc swifttailcc",
  64: `x86_stdcallcc x86_fastcallcc arm_apcscc arm_aapcscc arm_aapcs_vfpcc msp430_intrcc x86_thiscallcc ptx_kernelcc
    ptx_devicecc`,
  75: `spir_funccc spir_kernelcc intel_ocl_bicc x86_64_sysvcc win64cc x86_vectorcallcc hhvmcc hhvm_ccc x86_intrcc
    avr_intrcc`,
  86: "avr_builtincc amdgpu_vscc amdgpu_gscc",
  90: `amdgpu_cscc amdgpu_kernelcc x86_regcallcc amdgpu_hscc msp430_builtincc amdgpu_lscc amdgpu_escc
    aarch64_vectorcallcc aarch64_sve_vectorcallcc wasm_emscripten_invokecc amdgpu_gfxcc m68k_intrcc`,
});
const CONVENTION = "LLVM Calling Convention specification";
const Conventions = describedEnum("CConv", "Calling Conventions", CONVENTIONS);
export const CallingConvention = withDefault(
  enumAttribute("cconv", "CConvAttr", "CallingConv", Conventions, CONVENTION),
  "ccc",
);

const TailKinds = describedEnum("TailCallKind", "Tail Call Kind", { none: 0, notail: 3, musttail: 2, tail: 1 });
export const TailCallKind = withDefault(
  enumAttribute("tailcallkind", "TailCallKindAttr", "tailCallKind", TailKinds, CONVENTION),
  "none",
);

export const FramePointerKind = enumAttribute(
  "framePointerKind",
  "FramePointerKindAttr",
  "framePointerKind",
  describedEnum("framePointerKind::FramePointerKind", "LLVM FramePointerKind", [
    ...["none", "non-leaf", "all", "reserved", "non-leaf-no-reserve"],
  ]),
);

const UnwindKinds = describedEnum("uwtable::UWTableKind", "LLVM Unwind Behavior", ["none", "sync", "async"]);
export const UnwindTableKind = enumAttribute("uwtableKind", "UWTableKindAttr", "uwtableKind", UnwindKinds);

export const FastmathFlags = defineFlags(
  { none: 0, nnan: 1, ninf: 2, nsz: 4, arcp: 8, contract: 16, afn: 32, reassoc: 64, fast: 127 },
  { typeName: "::mlir::LLVM::FastmathFlags", description: "LLVM fastmath flags", separator: ", " },
);

/** The property of every op on floats. */
export const FASTMATH = {
  fastmathFlags: withDefault(
    llvm.enumAttribute("fastmath", FastmathFlags, { recordName: "LLVM_FastmathFlagsAttr" }),
    0,
  ),
};

/** Flags that MLIR keeps as a plain number. `parseOptional` and `print` are those of the custom form. */
function nativeFlags(
  flags: Enum<number>,
  parseOptional: (parser: Parser) => number | undefined,
  toText: (mask: number) => string,
): PropertyConstraint<number> & { readonly defaultValue: unknown } {
  const numbers = converted(
    AnyIntegerAttr,
    (attribute) => Number(attribute.bits),
    (context, mask) => IntegerAttr.signless(context, 32, mask),
  );
  const read = (parser: Parser): Attribute | undefined => {
    const mask = parseOptional(parser);
    return mask === undefined ? undefined : numbers.encode(parser.context, mask);
  };
  const syntax: PropertySyntax = {
    parse: (parser) => read(parser)!,
    parseOptional: read,
    print: (printer, attribute) => printer.write(toText(numbers.decode(attribute))),
  };
  const isKnown = (mask: number): boolean => flags.fromNumber(mask) !== undefined;
  const known = restricted(numbers, flags.description, isKnown);
  // Custom forms and bytecode keep no type, so only an i32 reads back the same.
  const canStore = (it: Attribute): boolean => it instanceof IntegerAttr && it.type.width === 32;
  return withDefault(Object.assign(native(known, "varint"), { syntax, canStore, choices: flags.choices }), 0);
}

export const OverflowFlags = defineFlags(
  { none: 0, nsw: 1, nuw: 2 },
  { typeName: "::mlir::LLVM::IntegerOverflowFlags", description: "LLVM integer overflow flags", separator: ", " },
);
const OverflowAttribute = llvm.enumAttribute("overflow", OverflowFlags, {
  recordName: "LLVM_IntegerOverflowFlagsAttr",
});

const overflowNumber = nativeFlags(
  OverflowFlags,
  (parser) => {
    if (!parser.acceptKeyword("overflow")) return undefined;
    parser.expect("<");
    const mask = describedFlags(OverflowFlags, ",").parse(parser);
    parser.expect(">");
    return mask;
  },
  (mask) => `overflow<${OverflowFlags.toText(mask)}>`,
);

/** The generic form may also give the flags as `#llvm.overflow<...>`. */
export const OVERFLOW = {
  overflowFlags: derived(overflowNumber, {
    canStore: (it: Attribute) => overflowNumber.canStore(it) || OverflowAttribute.canStore(it),
    accepts: (it: Attribute) => OverflowAttribute.accepts(it) || overflowNumber.accepts(it),
    decode: (it: Attribute) => (it instanceof IntegerAttr ? overflowNumber : OverflowAttribute).decode(it),
    syntax: {
      ...overflowNumber.syntax!,
      print: (printer, it) => printer.write(`overflow<${OverflowFlags.toText(OVERFLOW.overflowFlags.decode(it))}>`),
    } satisfies PropertySyntax,
  }) as typeof overflowNumber,
};

const NO_WRAP = "::mlir::LLVM::GEPNoWrapFlags";
export const NoWrapFlags = defineFlags(
  { none: 0, inbounds_flag: 1, nusw: 2, nuw: 4, inbounds: 3 },
  { typeName: NO_WRAP, description: NO_WRAP, separator: "|" },
);

export const NoWrapProp = nativeFlags(
  NoWrapFlags,
  (parser) => {
    const first = parser.parseOptionalKeyword(Object.keys(NoWrapFlags.cases));
    if (first === undefined) return undefined;
    return NoWrapFlags.fromText(first)! | (parser.accept("|") ? describedFlags(NoWrapFlags, "|").parse(parser) : 0);
  },
  NoWrapFlags.toText,
);
