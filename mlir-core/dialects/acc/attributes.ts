// The enumerations and attributes of acc.
import {
  AnyArrayAttr,
  arrayProp,
  asAttribute,
  attributeParam,
  BoolParam,
  defineEnum,
  defineFlags,
  type Enum,
  listParam,
  optional,
  type PropertyConstraint,
  restricted,
  StringParam,
  StringProp,
  SymbolRefProp,
  withDefault,
} from "../../define";
import { acc } from "./dialect";

function enumProperty<const Name extends string>(
  mnemonic: string,
  className: string,
  description: string,
  cases: readonly Name[],
  { first = 0, format = "`` `<` $value `>`" } = {},
): PropertyConstraint<Name> {
  const numbers = Object.fromEntries(cases.map((name, i) => [name, first + i])) as Record<Name, number>;
  const enumeration: Enum<Name> = defineEnum(numbers, { typeName: `::mlir::acc::${className}`, description });
  return acc.enumAttribute(mnemonic, enumeration, { format, recordName: `OpenACC_${className}Attr` });
}

const words = (prefix: string, text: string): string[] => text.split(" ").map((word) => prefix + word);

export const ReductionOperator = enumProperty(
  "reduction_operator",
  "ReductionOperator",
  "built-in reduction operations supported by OpenACC",
  words("", "none add mul max min iand ior xor eqv neqv land lor"),
);

export const DataClause = enumProperty(
  "data_clause",
  "DataClause",
  "data clauses supported by OpenACC",
  words(
    "acc_",
    "copyin copyin_readonly copy copyout copyout_zero present create create_zero delete attach detach no_create " +
      "private firstprivate deviceptr getdeviceptr update_host update_self update_device use_device reduction " +
      "declare_device_resident declare_link cache cache_readonly",
  ),
  { first: 1, format: "$value" },
);

enumProperty(
  "construct",
  "Construct",
  "constructs supported by OpenACC",
  words(
    "acc_construct_",
    "parallel kernels loop data enter_data exit_data host_data atomic declare init shutdown set update routine wait runtime_api serial",
  ),
  { format: "$value" },
);

enumProperty("recipe_kind", "RecipeKind", "the kind of a recipe", [
  "private_recipe",
  "firstprivate_recipe",
  "reduction_recipe",
]);

const ParLevel = enumProperty(
  "par_level",
  "ParLevel",
  "Parallelism level (gang/worker/vector/seq)",
  words("", "seq gang_dim1 gang_dim2 gang_dim3 worker vector"),
);

export const DeviceType = enumProperty(
  "device_type",
  "DeviceType",
  "built-in device type supported by OpenACC",
  words("", "none star default host multicore nvidia radeon"),
);

export const GangArgType = enumProperty("gang_arg_type", "GangArgType", "Differentiate the different gang arg values", [
  "Num",
  "Dim",
  "Static",
]);

export const CombinedConstruct = enumProperty(
  "combined_constructs",
  "CombinedConstructsType",
  "Differentiate between combined constructs",
  ["kernels_loop", "parallel_loop", "serial_loop"],
  { first: 1 },
);

export const DefaultClause = enumProperty(
  "defaultvalue",
  "ClauseDefaultValue",
  "DefaultValue Clause",
  ["present", "none"],
  { format: "$value" },
);

export const ModifierFlags = defineFlags(
  { none: 0, zero: 1, readonly: 2, alwaysin: 4, alwaysout: 8, always: 12, capture: 16 },
  { typeName: "::mlir::acc::DataClauseModifier", description: "Captures data clause modifiers", separator: "," },
);

export const Modifiers = acc.enumAttribute("data_clause_modifier", ModifierFlags, {
  format: "$value",
  recordName: "OpenACC_DataClauseModifierAttr",
});

export const DeviceTypes = optional(arrayProp(DeviceType, "device type array attribute"));
export const GangArgTypes = optional(arrayProp(GangArgType, "gang arg type array attribute"));
export const RuntimeDeviceTypes = optional(
  restricted(AnyArrayAttr, "Device type attributes", (array) =>
    array.elements.every((element) => DeviceType.accepts(element)),
  ),
);

const SymbolParam = attributeParam(SymbolRefProp, "SymbolRefAttr");

acc.attribute("declare", {
  summary: "Marks a variable that a declare directive names.",
  recordName: "DeclareAttr",
  parameters: {
    dataClause: attributeParam(asAttribute(DataClause), "DataClauseAttr"),
    implicit: withDefault(BoolParam, false),
  },
  format: "`<` struct(params) `>`",
});

acc.attribute("declare_action", {
  summary: "The functions to call round the allocation and release of a declared variable.",
  recordName: "DeclareActionAttr",
  parameters: {
    preAlloc: optional(SymbolParam),
    postAlloc: optional(SymbolParam),
    preDealloc: optional(SymbolParam),
    postDealloc: optional(SymbolParam),
  },
  format: "`<` struct(params) `>`",
});

acc.attribute("var_name", {
  summary: "The name that a variable has in the source.",
  recordName: "OpenACC_VarNameAttr",
  parameters: { name: StringParam },
  format: "`<` $name `>`",
});

acc.attribute("routine_info", {
  summary: "The routine directives that apply to a function.",
  recordName: "RoutineInfoAttr",
  parameters: { accRoutines: listParam(SymbolParam) },
  format: "`<` `[` `` $accRoutines `]` `>`",
});

acc.attribute("specialized_routine", {
  summary: "Marks the device version of a function, for one level of parallelism.",
  recordName: "SpecializedRoutineAttr",
  parameters: {
    routine: SymbolParam,
    level: attributeParam(asAttribute(ParLevel), "ParLevelAttr"),
    funcName: attributeParam(asAttribute(StringProp), "StringAttr"),
  },
  format: "`<` $routine `,` $level `,` $funcName `>`",
});
