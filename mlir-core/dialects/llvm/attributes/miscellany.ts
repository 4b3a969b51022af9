// The attributes of constants, functions, targets and modules.
import { ArrayAttr, IntegerAttr, StringAttr } from "../../../builtin/attributes";
import { AnyInteger, I64Param, listParam, optional, parseTypeFor, U64Param, UnsignedParam } from "../../../define";
import type { Attribute } from "../../../ir/uniqued";
import { llvm } from "../dialect";
import { numbered } from "./enums";
import {
  AnyAttribute,
  describedEnum,
  Flag,
  Integer,
  listOf,
  Real,
  record,
  stripped,
  SymbolName,
  Text,
  TypeValue,
  U32,
} from "./parameters";

export const UndefAttr = llvm.attribute("undef", { summary: "What `llvm.mlir.undef` stands for." });
export const PoisonAttr = llvm.attribute("poison", { summary: "What `llvm.mlir.poison` stands for." });
export const ZeroAttr = llvm.attribute("zero", { summary: "What `llvm.mlir.zero` stands for." });

const POSITIONAL = { format: "`<` params `>`" };

export const LocalEquivalentAttr = record(
  "dso_local_equivalent",
  "LLVM_DSOLocalEquivalentAttr",
  "What `llvm.dso_local_equivalent` stands for.",
  { sym: SymbolName },
  { format: "$sym" },
);

export const BlockTagAttr = record("blocktag", "LLVM_BlockTagAttr", "Names a block within its function.", { id: U32 });

export const BlockAddressAttr = record("blockaddress", "LLVM_BlockAddressAttr", "A tagged block of a function.", {
  function: SymbolName,
  tag: stripped("BlockTagAttr", "blocktag"),
});

record(
  "address_space",
  "LLVM_AddressSpaceAttr",
  "An address space of LLVM, as a memory space.",
  { addressSpace: UnsignedParam },
  POSITIONAL,
);

export const Dereferenceable = record(
  "dereferenceable",
  "LLVM_DereferenceableAttr",
  "How many bytes may be read through a pointer.",
  { bytes: U64Param, mayBeNull: Flag },
);

export const ConstantRange = llvm.attribute("constant_range", {
  summary: "The integers from a lower bound up to, but without, an upper one. It may wrap round.",
  parameters: { width: UnsignedParam, lower: I64Param, upper: I64Param },
  syntax: {
    parse(parser, get) {
      parser.expect("<");
      const { width } = parseTypeFor(parser, AnyInteger);
      const [lower, upper] = [0, 1].map(() => (parser.expect(","), BigInt.asIntN(width, parser.parseInteger())));
      parser.expect(">");
      return get({ width, lower, upper });
    },
    print: (printer, { params: { width, lower, upper } }) => printer.write(`<i${width}, ${lower}, ${upper}>`),
  },
});

export const VScaleRange = record("vscale_range", "LLVM_VScaleRangeAttr", "The bounds of the vector scale.", {
  minRange: Integer,
  maxRange: Integer,
});

export const VecTypeHint = record("vec_type_hint", "LLVM_VecTypeHintAttr", "The vector type that a kernel favours.", {
  hint: TypeValue,
  is_signed: Flag,
});

record(
  "mlir.workgroup_attribution",
  "WorkgroupAttributionAttr",
  "The workgroup memory that an argument of a kernel points to.",
  { num_elements: Integer, element_type: TypeValue },
  POSITIONAL,
);

function checkFeature({ value }: StringAttr): string | undefined {
  if (value === "") return "target features can not be null or empty";
  if (!/^[+-]/.test(value)) return "target features must start with '+' or '-'";
  return value.includes(",") ? "target features can not contain ','" : undefined;
}

export const TargetFeatures = record(
  "target_features",
  "LLVM_TargetFeaturesAttr",
  "The features of a processor that are on or off.",
  { features: listOf(Text) },
  {
    format: "`<` `[` (`]`) : ($features^ `]`)? `>`",
    verify: ({ features }) => features.map(checkFeature).find(Boolean),
  },
);

record("target", "LLVM_TargetAttr", "The machine that a module is for.", {
  triple: Text,
  chip: Text,
  features: optional(stripped("TargetFeaturesAttr", "target_features")),
});

record(
  "dependent_libraries",
  "LLVM_DependentLibrariesAttr",
  "The libraries that a module must be linked with.",
  { libs: listParam(Text) },
  POSITIONAL,
);

const ProfileEdge = record(
  "cgprofile_entry",
  "ModuleFlagCGProfileEntryAttr",
  "How often one function called another.",
  {
    from: optional(SymbolName),
    to: optional(SymbolName),
    count: U64Param,
  },
);

record("profile_summary_detailed", "ModuleFlagProfileSummaryDetailedAttr", "One percentile of a profile.", {
  cut_off: U32,
  min_count: U64Param,
  num_counts: U32,
});

const ProfileSummary = record("profile_summary", "ModuleFlagProfileSummaryAttr", "The totals of a profile.", {
  format: describedEnum("ProfileSummaryFormatKind", "LLVM ProfileSummary format kinds", [
    ...["SampleProfile", "InstrProf", "CSInstrProf"],
  ]),
  total_count: U64Param,
  max_count: U64Param,
  max_internal_count: U64Param,
  max_function_count: U64Param,
  num_counts: U64Param,
  num_functions: U64Param,
  is_partial_profile: optional({ ...U64Param, typeName: "std::optional<uint64_t>" }),
  partial_profile_ratio: optional(Real),
  detailed_summary: listParam(stripped("ModuleFlagProfileSummaryDetailedAttr", "profile_summary_detailed")),
});

function checkModuleFlag(key: StringAttr, value: Attribute): string | undefined {
  if (key.value === "CG Profile") {
    const isValid = value instanceof ArrayAttr && value.elements.every((edge) => ProfileEdge.is(edge));
    return isValid ? undefined : "'CG Profile' key expects an array of '#llvm.cgprofile_entry'";
  }
  if (key.value === "ProfileSummary") {
    return ProfileSummary.is(value) ? undefined : "'ProfileSummary' key expects a '#llvm.profile_summary' attribute";
  }
  if (value instanceof IntegerAttr || value instanceof StringAttr) return undefined;
  return `only integer and string values are currently supported for unknown key '${key}'`;
}

export const ModuleFlag = record(
  "mlir.module_flag",
  "ModuleFlagAttr",
  "A setting of a module, and how the linker merges it with another module's.",
  {
    behavior: describedEnum(
      "ModFlagBehavior",
      "LLVM Module Flag Behavior",
      numbered({ 1: "error warning require override append append_unique max min" }),
    ),
    key: Text,
    value: { ...AnyAttribute, typeName: "Attribute" },
  },
  { ...POSITIONAL, verify: ({ key, value }) => checkModuleFlag(key, value) },
);
