// Global variables, aliases and indirect functions.
import { ArrayAttr, FloatAttr, IntegerAttr, StringAttr, SymbolRefAttr } from "../../../builtin/attributes";
import { DenseElementsAttr, SparseElementsAttr } from "../../../builtin/elements";
import {
  AnyArrayAttr,
  AnyAttr,
  AnyRegion,
  arrayProp,
  confined,
  type Directive,
  FlatSymbolRefProp,
  I32Prop,
  I64Prop,
  implicitTerminator,
  NoRegionArguments,
  OneBlockRegion,
  optional,
  printFunctionBody,
  StringProp,
  SymbolNameProp,
  SymbolRefProp,
  TypeProp,
  UnitProp,
  withDefault,
} from "../../../define";
import { constantOf } from "../../../interfaces/constants";
import { declaredEffects } from "../../../interfaces/effects";
import { SymbolOp, SymbolTable, type SymbolTables, SymbolUser } from "../../../interfaces/symbols";
import type { Problem } from "../../../ir/diagnostic";
import type { Operation } from "../../../ir/operation";
import type { Region } from "../../../ir/region";
import type { OpParser, OpPrinter } from "../../../ir/syntax";
import { IsolatedFromAbove } from "../../../ir/trait";
import type { Attribute, Type } from "../../../ir/uniqued";
import { DIGlobalVariableExpression, Linkage, MaybeUnnamedAddr, UnnamedAddr, Visibility } from "../attributes";
import { llvm } from "../dialect";
import { ArrayType, isCompatibleOuter, isOwnType, PointerType, TargetType } from "../types";
import { comdatUser } from "./comdat";
import { typeOfString } from "./constants";
import { Func } from "./function";
import { parseCaseOr, parseComdat, printClause, printOtherAttributes, printWords } from "./syntax";

const AddressSpace = withDefault(
  confined(I32Prop, "whose value is non-negative", (space) => space >= 0),
  0,
);
const LINKED = {
  sym_name: SymbolNameProp,
  linkage: Linkage,
  dso_local: UnitProp,
  visibility_: withDefault(Visibility, ""),
};
const HEADER = { ...LINKED, thread_local_: UnitProp, unnamed_addr: MaybeUnnamedAddr };
const SHOWN = ["sym_name", "linkage", "visibility_", "thread_local_", "unnamed_addr"];
const INITIALIZED = [IsolatedFromAbove, implicitTerminator("llvm.return"), SymbolOp, NoRegionArguments];

interface Keywords {
  readonly linkage: Linkage;
  readonly visibility_: NonNullable<typeof Visibility.valueBrand>;
  readonly thread_local_: boolean;
  readonly unnamed_addr: typeof UnnamedAddr.valueBrand;
}

function parseKeywords(parser: OpParser): Keywords {
  return {
    linkage: parseCaseOr(parser, Linkage, "external"),
    visibility_: parseCaseOr(parser, Visibility, ""),
    thread_local_: parser.acceptKeyword("thread_local"),
    unnamed_addr: parseCaseOr(parser, UnnamedAddr, ""),
  };
}

function printHeader(printer: OpPrinter, view: Keywords & { sym_name: string }, isConstant = false): void {
  const { linkage, visibility_, thread_local_, unnamed_addr } = view;
  printWords(printer, linkage, visibility_, thread_local_ && "thread_local", unnamed_addr, isConstant && "constant");
  printer.write(" ");
  printer.printSymbolName(view.sym_name);
}

function parseTrailingType(parser: OpParser): Type | undefined {
  const types = parser.accept(":") ? parser.parseTypeList() : [];
  if (types.length > 1) throw parser.error("expected zero or one type", parser.nameOffset);
  return types[0];
}

function printTypeAndBody(printer: OpPrinter, type: Type, body: Region): void {
  printer.write(" : ");
  printer.printType(type);
  printFunctionBody(printer, body);
}

const isGlobalType = (type: Type): boolean =>
  isCompatibleOuter(type) && !isOwnType(type, "void", "token", "metadata", "label");

export function checkModuleLevel({ parentOp }: Operation): Problem {
  const isInModule = !parentOp || (parentOp.has(SymbolTable) && parentOp.has(IsolatedFromAbove));
  return isInModule ? undefined : "must appear at the module level";
}

const findEffect = (initializer: Region): Operation | undefined =>
  initializer.entry.operations.find((op) => declaredEffects(op)?.length !== 0);

/** The type that an initializer gives, if it has the form of one. */
export const initializedType = (initializer: Region): Type | undefined =>
  initializer.firstBlock?.lastOp?.operandTypes[0];

function isZero(value: Attribute): boolean {
  if (value instanceof IntegerAttr) return value.value === 0n;
  if (value instanceof FloatAttr) return BigInt.asUintN(value.type.width - 1, value.bits) === 0n;
  if (value instanceof ArrayAttr) return value.elements.every(isZero);
  if (value instanceof SparseElementsAttr) return isZero(value.values);
  if (!(value instanceof DenseElementsAttr)) return false;
  const length = value.isSplat ? 1 : value.type.elementCount;
  return Array.from({ length }).every((_, i) => isZero(value.at(i)));
}

function checkInitialValue(type: Type, value: Attribute | undefined, linkage: Linkage): Problem {
  if (value instanceof StringAttr && type !== typeOfString(value)) {
    return "requires an i8 array type of the length equal to that of the string attribute";
  }
  if (TargetType.is(type)) {
    if (!type.params.extTypeName.startsWith("spirv.")) return "this target extension type cannot be used in a global";
    if (value) return "global with target extension type can only be initialized with zero-initializer";
  }
  if (linkage === "common" && value && !isZero(value)) return "expected zero value for 'common' linkage";
  return linkage === "appending" && !ArrayType.is(type) ? "expected array type for 'appending' linkage" : undefined;
}

export const Global = llvm.op("mlir.global", {
  summary: "A global variable or constant. An attribute or a region gives its first value.",
  properties: {
    ...HEADER,
    global_type: TypeProp,
    constant: UnitProp,
    externally_initialized: UnitProp,
    value: optional(AnyAttr),
    alignment: optional(I64Prop),
    addr_space: AddressSpace,
    section: optional(StringProp),
    comdat: optional(SymbolRefProp),
    dbg_exprs: optional(arrayProp(DIGlobalVariableExpression, "an array of variable expressions")),
    target_specific_attrs: optional(AnyArrayAttr),
  },
  regions: { initializer: AnyRegion },
  traits: INITIALIZED,
  syntax: {
    parse(parser) {
      const header = {
        ...parseKeywords(parser),
        constant: parser.acceptKeyword("constant"),
        sym_name: parser.parseSymbolName(),
      };
      parser.expect("(");
      const value = parser.isAt(")") ? undefined : parser.parseAttribute();
      parser.expect(")");
      const parts = { ...header, value, comdat: parseComdat(parser), attributes: parser.parseOptionalAttrDict() };
      const type = parseTrailingType(parser);
      if (type)
        return { ...parts, global_type: type, initializer: parser.isAt("{") ? parser.parseRegion() : undefined };
      if (value instanceof StringAttr) return { ...parts, global_type: typeOfString(value) };
      throw parser.error("type can only be omitted for string globals", parser.nameOffset);
    },
    print(printer, global): void {
      const { op, value } = global;
      printHeader(printer, global, global.constant);
      printer.write("(");
      if (value) printer.printAttribute(value);
      printer.write(")");
      printClause(printer, "comdat", global.comdat);
      printOtherAttributes(printer, op, [...SHOWN, "global_type", "constant", "value", "comdat"]);
      if (!(value instanceof StringAttr)) printTypeAndBody(printer, global.global_type, global.initializer);
    },
  },
  verify({ op, global_type, value, linkage }): Problem {
    if (!isGlobalType(global_type)) return "expects type to be a valid element type for an LLVM global";
    const alignment = (op.attribute("alignment") as IntegerAttr | undefined)?.bits ?? 1n;
    const isAligned = alignment > 0n && (alignment & (alignment - 1n)) === 0n;
    return (
      checkModuleLevel(op) ??
      checkInitialValue(global_type, value, linkage) ??
      (isAligned ? undefined : op.error("alignment attribute is not a power of 2"))
    );
  },
  verifyRegions({ initializer, global_type, value }): Problem {
    if (initializer.isEmpty) return undefined;
    const type = initializedType(initializer);
    if (!type) return "initializer region cannot return void";
    if (type !== global_type) return `initializer region type '${type}' does not match global type '${global_type}'`;
    return (
      findEffect(initializer)?.error("ops with side effects not allowed in global initializers") ??
      (value && "cannot have both initializer value and region")
    );
  },
});

SymbolUser.implement(Global, comdatUser);

const DEFINING_LINKAGES = ["private", "internal", "linkonce", "weak", "linkonce_odr", "weak_odr"];

function checkLinkage(linkage: Linkage, owners: string, others: readonly Linkage[], ending: string): Problem {
  if (DEFINING_LINKAGES.includes(linkage) || others.includes(linkage)) return undefined;
  return `'${linkage}' linkage not supported in ${owners}, available options: ${DEFINING_LINKAGES.join(", ")}, ${ending}`;
}

export const Alias = llvm.op("mlir.alias", {
  summary: "Another name for the address that its region computes.",
  properties: { ...HEADER, alias_type: TypeProp },
  regions: { initializer: OneBlockRegion },
  traits: INITIALIZED,
  syntax: {
    parse(parser) {
      const parts = {
        ...parseKeywords(parser),
        sym_name: parser.parseSymbolName(),
        attributes: parser.parseOptionalAttrDict(),
      };
      if (!parser.isAt(":")) parser.expect(":");
      return { ...parts, alias_type: parseTrailingType(parser), initializer: parser.parseRegion() };
    },
    print(printer, alias): void {
      printHeader(printer, alias);
      printOtherAttributes(printer, alias.op, [...SHOWN, "alias_type"]);
      printTypeAndBody(printer, alias.alias_type, alias.initializer);
    },
  },
  verify: ({ alias_type, linkage }) =>
    isGlobalType(alias_type)
      ? checkLinkage(linkage, "aliases", ["external", "available_externally"], "external or available_externally")
      : "expects type to be a valid element type for an LLVM global alias",
  verifyRegions: ({ initializer }) =>
    PointerType.is(initializedType(initializer))
      ? findEffect(initializer)?.error("ops with side effects are not allowed in alias initializers")
      : "initializer region must always return a pointer",
});

const LinkageKeyword: Directive = {
  parse: (parser) => [Linkage.encode(parser.context, parseCaseOr(parser, Linkage, "external"))],
  print: (printer, _op, linkage: Attribute) => printer.write(Linkage.decode(linkage)),
};

export const IFunc = llvm.op("mlir.ifunc", {
  summary: "A function whose address another function picks when the program is loaded.",
  properties: {
    ...LINKED,
    i_func_type: TypeProp,
    resolver: FlatSymbolRefProp,
    resolver_type: TypeProp,
    address_space: AddressSpace,
    unnamed_addr: withDefault(UnnamedAddr, ""),
  },
  traits: [IsolatedFromAbove, SymbolOp],
  format:
    "custom<LinkageKeyword>($linkage) ($visibility_^)? ($unnamed_addr^)? $sym_name `:` $i_func_type `,` " +
    "$resolver_type $resolver attr-dict",
  directives: { LinkageKeyword },
  verify: ({ linkage }) => checkLinkage(linkage, "ifuncs", ["external"], "or external linkage"),
});

/** The symbol that a chain of aliases ends at: an alias itself if it computes its address, and none in a ring. */
export function throughAliases(start: Operation | undefined, symbols: SymbolTables): Operation | undefined {
  const seen = new Set<Operation>();
  let symbol = start;
  while (symbol?.kind === Alias) {
    if (seen.has(symbol)) return undefined;
    seen.add(symbol);
    const address = constantOf(symbol.regions[0].entry.terminator.operand(0));
    if (!(address instanceof SymbolRefAttr)) break;
    symbol = symbols.lookup(symbol, address);
  }
  return symbol;
}

SymbolUser.implement(IFunc, ({ op, resolver, resolver_type, address_space }) => (symbols) => {
  const target = throughAliases(symbols.lookup(op, resolver), symbols);
  const func = Func.match(target);
  if (!func) return target?.kind === Alias ? undefined : "must have a function resolver";
  if (func.body.isEmpty || func.linkage === "available_externally") return "resolver must be a definition";
  if (!PointerType.is(func.function_type.params.returnType)) return "resolver must return a pointer";
  const isRight = PointerType.is(resolver_type) && resolver_type.params.addressSpace === address_space;
  return isRight ? undefined : "resolver has incorrect type";
});
