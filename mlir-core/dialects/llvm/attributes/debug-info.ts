// Debug information: the nodes that describe a program's files, scopes, types and variables.
import { DistinctAttr } from "../../../builtin/attributes";
import { BoolParam, optional, UnsignedParam, withDefault } from "../../../define";
import type { DialectAttribute } from "../../../ir/dialect";
import { FusedLoc, Location } from "../../../ir/location";
import { llvm } from "../dialect";
import { flags, subprogramFlags } from "./debug-flags";
import { DwarfConvention, DwarfEncoding, DwarfLanguage, DwarfTag } from "./dwarf";
import {
  ALIASED,
  AnyAttribute,
  Count,
  Count32,
  Count64,
  describedEnum,
  Flag,
  instanceOf,
  listOf,
  type ListParameter,
  MaybeText,
  oneOf,
  record,
  stripped,
  Text,
} from "./parameters";

const nodes = (names: string): string[] => names.split(" ").map((name) => `di_${name}`);
const TYPES = nodes("null_type basic_type composite_type derived_type string_type subroutine_type");
const SCOPES = nodes(
  "common_block compile_unit composite_type derived_type file lexical_block lexical_block_file subprogram module namespace",
);
const VARIABLES = nodes("local_variable global_variable");
const OTHERS = nodes("imported_entity label annotation subrange generic_subrange");

const TypeNode = oneOf("DITypeAttr", TYPES);
const Scope = oneOf("DIScopeAttr", SCOPES);
const Node = oneOf("DINodeAttr", [...TYPES, ...SCOPES, ...VARIABLES, ...OTHERS]);
const File = stripped("DIFileAttr", "di_file");
const GlobalVariable = stripped("DIGlobalVariableAttr", "di_global_variable");
const Expression = optional(stripped("DIExpressionAttr", "di_expression"));
export const Identity = instanceOf("DistinctAttr", DistinctAttr);

const tag = withDefault(DwarfTag, 0);
const encoding = withDefault(DwarfEncoding, 0);
const PLACE = { file: optional(File), line: Count };
/** A node that refers to itself does so through a copy with the same `recId`. */
const RECURSIVE = { recId: optional(Identity), isRecSelf: Flag };

llvm.attribute("di_null_type", { summary: "The absence of a type.", alias: () => "di_null_type" });

export const DIBasicType = record(
  "di_basic_type",
  "LLVM_DIBasicTypeAttr",
  "A primitive type of the source language.",
  { tag, name: Text, sizeInBits: Count64, encoding },
  ALIASED,
);

export const DICompileUnit = record(
  "di_compile_unit",
  "LLVM_DICompileUnitAttr",
  "A translation unit.",
  {
    id: Identity,
    sourceLanguage: DwarfLanguage,
    file: File,
    producer: MaybeText,
    isOptimized: BoolParam,
    emissionKind: describedEnum("DIEmissionKind", "LLVM debug emission kind", [
      ...["None", "Full", "LineTablesOnly", "DebugDirectivesOnly"],
    ]),
    nameTableKind: withDefault(
      describedEnum("DINameTableKind", "LLVM debug name table kind", ["Default", "GNU", "None", "Apple"]),
      "Default",
    ),
    splitDebugFilename: MaybeText,
  },
  ALIASED,
);

export const DICompositeType = record(
  "di_composite_type",
  "LLVM_DICompositeTypeAttr",
  "A source type with members or elements.",
  {
    ...RECURSIVE,
    tag,
    name: MaybeText,
    file: PLACE.file,
    line: Count32,
    scope: optional(Scope),
    baseType: optional(TypeNode),
    flags,
    sizeInBits: Count64,
    alignInBits: Count64,
    dataLocation: Expression,
    rank: Expression,
    allocated: Expression,
    associated: Expression,
    elements: listOf(Node),
  },
  ALIASED,
);

export const DIDerivedType = record(
  "di_derived_type",
  "LLVM_DIDerivedTypeAttr",
  "A source type made from another, such as a pointer or a member.",
  {
    tag,
    name: MaybeText,
    baseType: optional(TypeNode),
    sizeInBits: Count64,
    alignInBits: Count32,
    offsetInBits: Count64,
    dwarfAddressSpace: optional({ ...UnsignedParam, typeName: "std::optional<unsigned>" }),
    extraData: optional(Node),
  },
  ALIASED,
);

export const DIFile = record(
  "di_file",
  "LLVM_DIFileAttr",
  "A source file.",
  { name: Text, directory: Text },
  { ...ALIASED, format: "`<` $name `in` $directory `>`" },
);

export const DIGlobalVariableExpression = record(
  "di_global_variable_expression",
  "LLVM_DIGlobalVariableExpressionAttr",
  "A global variable of the source, and how to find it from a global's address.",
  { var: GlobalVariable, expr: Expression },
  ALIASED,
);

export const DIGlobalVariable = record(
  "di_global_variable",
  "LLVM_DIGlobalVariable",
  "A global variable of the source.",
  {
    scope: optional(Scope),
    name: MaybeText,
    linkageName: MaybeText,
    file: File,
    line: UnsignedParam,
    type: TypeNode,
    isLocalToUnit: Flag,
    isDefined: Flag,
    alignInBits: Count,
  },
  ALIASED,
);

export const DILexicalBlock = record(
  "di_lexical_block",
  "LLVM_DILexicalBlockAttr",
  "A scope inside a function.",
  { scope: Scope, ...PLACE, column: Count },
  ALIASED,
);

export const DILexicalBlockFile = record(
  "di_lexical_block_file",
  "LLVM_DILexicalBlockFile",
  "The part of a scope that comes from another file.",
  { scope: Scope, file: PLACE.file, discriminator: UnsignedParam },
  ALIASED,
);

export const DILocalVariable = record(
  "di_local_variable",
  "LLVM_DILocalVariableAttr",
  "A local variable or a parameter of the source.",
  { scope: Scope, name: MaybeText, ...PLACE, arg: Count, alignInBits: Count, type: optional(TypeNode), flags },
  ALIASED,
);

type Retained = readonly DialectAttribute[] & { annotations?: readonly DialectAttribute[] };

/** A list has no brackets, so the comma after this one may instead lead to the list that is printed next. */
const RetainedNodes: ListParameter<DialectAttribute> = {
  ...listOf(Node),
  parse(parser): Retained {
    const list = [Node.parse(parser)];
    while (parser.accept(",")) {
      if (parser.acceptKeyword("annotations")) {
        parser.expect("=");
        return Object.assign(list, { annotations: listOf(Node).parse(parser) });
      }
      list.push(Node.parse(parser));
    }
    return list;
  },
};

export const DISubprogram = record(
  "di_subprogram",
  "LLVM_DISubprogramAttr",
  "A function of the source.",
  {
    ...RECURSIVE,
    id: optional(Identity),
    compileUnit: optional(stripped("DICompileUnitAttr", "di_compile_unit")),
    scope: optional(Scope),
    name: MaybeText,
    linkageName: MaybeText,
    ...PLACE,
    scopeLine: Count,
    subprogramFlags,
    type: optional(stripped("DISubroutineTypeAttr", "di_subroutine_type")),
    retainedNodes: RetainedNodes,
    annotations: listOf(Node),
  },
  {
    ...ALIASED,
    complete: (fields) => ({ annotations: (fields.retainedNodes as Retained | undefined)?.annotations, ...fields }),
  },
);

/** Whether this location, or one inside it, says which source function the code is from. */
export function hasSubprogram(root: Location): boolean {
  const seen = new Set([root]);
  for (const location of seen) {
    if (location instanceof FusedLoc && DISubprogram.is(location.metadata)) return true;
    for (const child of location.children()) if (child instanceof Location) seen.add(child);
  }
  return false;
}

record(
  "di_module",
  "LLVM_DIModuleAttr",
  "A module of the source language.",
  {
    file: PLACE.file,
    scope: optional(Scope),
    name: MaybeText,
    configMacros: MaybeText,
    includePath: MaybeText,
    apinotes: MaybeText,
    line: Count,
    isDecl: Flag,
  },
  ALIASED,
);

export const DINamespace = record(
  "di_namespace",
  "LLVM_DINamespaceAttr",
  "A namespace of the source.",
  { name: MaybeText, scope: optional(Scope), exportSymbols: BoolParam },
  ALIASED,
);

export const DIImportedEntity = record(
  "di_imported_entity",
  "LLVM_DIImportedEntityAttr",
  "A name that a scope takes from elsewhere.",
  { tag, scope: Scope, entity: Node, ...PLACE, name: MaybeText, elements: listOf(Node) },
  ALIASED,
);

record("di_annotation", "LLVM_DIAnnotationAttr", "A note on a function.", { name: Text, value: Text });

const Bound = optional(AnyAttribute);

export const DISubrange = record("di_subrange", "LLVM_DISubrangeAttr", "The bounds of one dimension of an array.", {
  count: Bound,
  lowerBound: Bound,
  upperBound: Bound,
  stride: Bound,
});

record("di_generic_subrange", "LLVM_DIGenericSubrangeAttr", "The bounds of an array whose rank is not fixed.", {
  count: Bound,
  lowerBound: AnyAttribute,
  upperBound: Bound,
  stride: AnyAttribute,
});

record(
  "di_common_block",
  "LLVM_DICommonBlockAttr",
  "A common block of Fortran.",
  { scope: Scope, decl: optional(GlobalVariable), name: Text, ...PLACE },
  ALIASED,
);

export const DISubroutineType = record(
  "di_subroutine_type",
  "LLVM_DISubroutineTypeAttr",
  "The type of a source function: its result, and then its parameters.",
  { callingConvention: withDefault(DwarfConvention, 0), types: listOf(TypeNode) },
  ALIASED,
);

export const DILabel = record(
  "di_label",
  "LLVM_DILabelAttr",
  "A label of the source.",
  { scope: Scope, name: MaybeText, ...PLACE },
  ALIASED,
);

record(
  "di_string_type",
  "LLVM_DIStringTypeAttr",
  "A string type, whose length may be known only at run time.",
  {
    tag,
    name: Text,
    sizeInBits: Count64,
    alignInBits: Count32,
    stringLength: optional(oneOf("DIVariableAttr", VARIABLES)),
    stringLengthExp: Expression,
    stringLocationExp: Expression,
    encoding,
  },
  ALIASED,
);
