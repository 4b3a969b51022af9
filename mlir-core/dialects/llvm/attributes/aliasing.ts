// What accesses say about the memory that they touch: alias scopes, access groups and type-based aliasing.
import { DistinctAttr, StringAttr } from "../../../builtin/attributes";
import { arrayProp, I64Param, listParam, optional, type Parameter, StringParam } from "../../../define";
import type { DialectAttribute } from "../../../ir/dialect";
import { Identity } from "./debug-info";
import { ALIASED, AnyAttribute, describedEnum, Flag, MaybeText, oneOf, record, stripped } from "./parameters";

const id = { ...AnyAttribute, typeName: "Attribute" };

export const AliasScopeDomain = record(
  "alias_scope_domain",
  "LLVM_AliasScopeDomainAttr",
  "A set of alias scopes that are compared with each other.",
  { id, description: MaybeText },
  ALIASED,
);

export const AliasScope = record(
  "alias_scope",
  "LLVM_AliasScopeAttr",
  "A set of accesses, which others may promise not to alias.",
  { id, domain: stripped("AliasScopeDomainAttr", "alias_scope_domain"), description: MaybeText },
  {
    ...ALIASED,
    description: "LLVM dialect alias scope",
    verify: (scope) =>
      scope.id instanceof StringAttr || scope.id instanceof DistinctAttr
        ? undefined
        : "id of an alias scope must be a StringAttr or a DistrinctAttr",
  },
);

export const AccessGroup = record(
  "access_group",
  "LLVM_AccessGroupAttr",
  "A set of accesses, which a loop may declare parallel.",
  { id: Identity },
  ALIASED,
);

record(
  "tbaa_root",
  "LLVM_TBAARootAttr",
  "The root of a tree of types. Accesses in different trees may alias.",
  { id: MaybeText },
  { ...ALIASED, format: "(`<` struct(params)^ `>`)?" },
);

record(
  "tbaa_member",
  "LLVM_TBAAMemberAttr",
  "A type at an offset inside another.",
  { typeDesc: oneOf("TBAANodeAttr", ["tbaa_root", "tbaa_type_desc"]), offset: I64Param },
  { format: "`<` params `>`" },
);

const memberList = listParam(stripped("TBAAMemberAttr", "tbaa_member"));

const members: Parameter<readonly DialectAttribute[]> = {
  typeName: memberList.typeName,
  parse(parser) {
    parser.expect("{");
    const list = memberList.parse(parser);
    parser.expect("}");
    return list;
  },
  print(printer, list) {
    printer.write("{");
    memberList.print(printer, list);
    printer.write("}");
  },
};

record(
  "tbaa_type_desc",
  "LLVM_TBAATypeDescriptorAttr",
  "A type for alias analysis, with its members or its parent.",
  { id: StringParam, members },
  ALIASED,
);

const Descriptor = stripped("TBAATypeDescriptorAttr", "tbaa_type_desc");

export const TbaaTag = record(
  "tbaa_tag",
  "LLVM_TBAATagAttr",
  "The type that an access reads or writes, and where it lies in the type round it.",
  { base_type: Descriptor, access_type: Descriptor, offset: I64Param, constant: Flag },
  ALIASED,
);

const Scopes = optional(arrayProp(AliasScope, "LLVM dialect alias scope array"));

/** The properties of every op that touches memory. */
export const ACCESS_METADATA = {
  access_groups: optional(arrayProp(AccessGroup, "LLVM dialect access group metadata array")),
  alias_scopes: Scopes,
  noalias_scopes: Scopes,
  tbaa: optional(arrayProp(TbaaTag, "LLVM dialect TBAA tag metadata array")),
};

const Use = describedEnum("ModRefInfo", "LLVM ModRefInfo", ["none", "read", "write", "readwrite"]);

export const MemoryEffectsAttr = record(
  "memory_effects",
  "LLVM_MemoryEffectsAttr",
  "What a function may do to each kind of memory.",
  { other: Use, argMem: Use, inaccessibleMem: Use, errnoMem: Use, targetMem0: Use, targetMem1: Use },
);

record(
  "mmra_tag",
  "LLVM_MMRATagAttr",
  "A tag that relaxes the memory model.",
  { prefix: StringParam, suffix: StringParam },
  { ...ALIASED, format: "`<` $prefix `` `:` `` $suffix `>`" },
);
