// `litkit/mlir`: the IR, the way to define dialects, rewrites and passes, and the tools that run them.
export { choice, flag, integer, list, text } from "../support/options";
export type { Tool, ToolIO } from "../support/tool";

export { AffineMap } from "./builtin/affine/map";
export { constantExpr, dimExpr, symbolExpr } from "./builtin/affine/expr";
export {
  AffineMapAttr,
  ArrayAttr,
  FloatAttr,
  IntegerAttr,
  StringAttr,
  SymbolRefAttr,
  TypeAttr,
  UnitAttr,
} from "./builtin/attributes";
export { DenseArrayAttr } from "./builtin/dense-array";
export { DenseElementsAttr, ElementsAttr } from "./builtin/elements";
export { floatFromNumber, floatToNumber } from "./builtin/float/convert";
export {
  DYNAMIC,
  MemRefType,
  RankedTensorType,
  ShapedType,
  TensorType,
  UnrankedTensorType,
  VectorType,
} from "./builtin/shaped-types";
export { FloatType, FunctionType, IndexType, IntegerType } from "./builtin/types";

export { Block } from "./ir/block";
export { Builder } from "./ir/builder";
export { Mapping } from "./ir/clone";
export type { Context } from "./ir/context";
export { Diagnostic, type Problem, ReportedError } from "./ir/diagnostic";
export { DictionaryAttr } from "./ir/dictionary";
export { ItemInterface, OpInterface } from "./ir/interface";
export { FileLoc, Location } from "./ir/location";
export { Operation } from "./ir/operation";
export { Region } from "./ir/region";
export type { OpParser, OpPrinter, Parser, Printer } from "./ir/syntax";
export { ConstantLike, GraphRegions, IsolatedFromAbove, NoTerminator, Terminator, type Trait } from "./ir/trait";
export { Attribute, Type } from "./ir/uniqued";
export { Value } from "./ir/value";
export { walk } from "./ir/walk";

export { defineDialect, defineEnum, defineFlags, integerEnum, type Directive, type ViewOf } from "./define";
export { optional, variadic, withDefault } from "./define";
export {
  AnyFloat,
  AnyInteger,
  AnyMemRef,
  AnyRankedTensor,
  AnyTensor,
  AnyType,
  F32,
  F64,
  I1,
  I32,
  I64,
  Index,
} from "./define";
export {
  anyTypeOf,
  FloatLike,
  memRefOf,
  narrowed,
  rankedTensorOf,
  SignlessIntegerLike,
  tensorOf,
  typeConstraint,
  vectorOf,
} from "./define";
export {
  AnyAttr,
  arrayProp,
  attributeOfClass,
  BoolProp,
  DenseI64Array,
  FlatSymbolRefProp,
  I64Prop,
  restricted,
} from "./define";
export { StringProp, SymbolNameProp, SymbolRefProp, TypeProp, UnitProp } from "./define";
export { AnyRegion, AnySuccessor, OneBlockRegion } from "./define";
export { attributeParam, BoolParam, listParam, StringParam, TypeParam, UnsignedParam } from "./define";
export {
  allTypesMatch,
  Elementwise,
  hasParent,
  implicitTerminator,
  SameOperandsAndResultType,
  SingleBlock,
  typesMatchWith,
} from "./define";
export { FUNCTION_PROPERTIES, FUNCTION_SYNTAX, FunctionLike } from "./define";

export { Commutative, Idempotent, Involution } from "./interfaces/algebra";
export { Call } from "./interfaces/calls";
export { Cast } from "./interfaces/cast";
export { ConstantMaterializer, constantOf } from "./interfaces/constants";
export { Branch, RegionBranch, ReturnLike } from "./interfaces/control-flow";
export { DestinationStyle } from "./interfaces/destination-style";
export {
  allocates,
  ConditionallySpeculatable,
  frees,
  MemoryEffects,
  Pure,
  reads,
  RecursiveMemoryEffects,
  writes,
} from "./interfaces/effects";
export { INLINE_ANYWHERE, Inliner } from "./interfaces/inliner";
export { LoopLike } from "./interfaces/loop";
export { SymbolOp, SymbolTable, SymbolTables, SymbolUser } from "./interfaces/symbols";

export { canonicalizations } from "./rewrite/canonicalizations";
export * from "./rewrite/conversion";
export { fold } from "./rewrite/fold";
export { applyGreedily } from "./rewrite/greedy";
export { type Pattern, pattern } from "./rewrite/pattern";
export { Rewriter } from "./rewrite/rewriter";
export { constant, node, rule } from "./rewrite/rule";
export { definePass, type Pass } from "./pass/pass";

export { type DialectSemantics, elementwise, perElement, yields } from "./interpreter/semantics";
export { MemRef, POISON, type RuntimeValue, Shaped, undefinedBehaviour } from "./interpreter/values";

export { readBytecode, writeBytecode } from "./bytecode";
export { opsOf } from "./dialects/definitions";
export * from "./opt/library";

export { type Tile, type TiledWork, Tiling, type TilingModel } from "./interfaces/tiling";
export type { Mixed } from "./interfaces/mixed";
export { tensorSizes } from "./dialects/tensor/builders";
export { extractTile } from "./dialects/tensor/tiling-slices";
export * from "./opt/pipelines";
export { BytecodeCodec, encoding } from "./bytecode/codec";
export { regionFlowPatterns } from "./rewrite/region-flow";
