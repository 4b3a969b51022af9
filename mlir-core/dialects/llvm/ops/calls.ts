// Calls of functions, intrinsics and inline assembly, and the landing pads of calls that may throw.
import { SymbolRefAttr } from "../../../builtin/attributes";
import {
  AnyArrayAttr,
  AnySuccessor,
  FlatSymbolRefProp,
  optional,
  parseAttributeFor,
  SIGNATURE_ATTRIBUTES,
  StringProp,
  typeProp,
  UnitProp,
} from "../../../define";
import { Call as CallInterface } from "../../../interfaces/calls";
import { Branch } from "../../../interfaces/control-flow";
import { MemoryEffects, reads, writes } from "../../../interfaces/effects";
import { SymbolUser } from "../../../interfaces/symbols";
import { firstProblem, type Problem } from "../../../ir/diagnostic";
import { UnknownLoc } from "../../../ir/location";
import type { Operation } from "../../../ir/operation";
import type { OpPrinter } from "../../../ir/syntax";
import { Terminator } from "../../../ir/trait";
import type { Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { ACCESS_METADATA, AsmDialect, CallingConvention, FASTMATH, hasSubprogram, TailCallKind } from "../attributes";
import { llvm } from "../dialect";
import { ArrayType, FuncType, LlvmType, PointerType, resultTypesOf, VoidType } from "../types";
import { branch_weights, checkWeights, forwarding, Passed } from "./branches";
import {
  BUNDLE_OPERANDS,
  BUNDLE_PROPERTIES,
  checkBundles,
  parseCallee,
  parseCallTail,
  parseVariadicType,
  printArguments,
  printCallTail,
} from "./call-syntax";
import { Bitcast } from "./casts";
import { Zero } from "./constants";
import { CALL_HINTS, enclosingFunc, Func } from "./function";
import { IFunc } from "./globals";
import { AddressOf } from "./symbol-references";
import { parseCaseOr, printOtherAttributes, printWords } from "./syntax";

const Result = optional(LlvmType);
const CALLEE = {
  var_callee_type: optional(typeProp(FuncType)),
  callee: optional(FlatSymbolRefProp),
  ...SIGNATURE_ATTRIBUTES,
  ...BUNDLE_PROPERTIES,
};

interface Caller {
  readonly op: Operation;
  readonly callee: string | undefined;
  readonly callee_operands: readonly Value[];
  readonly var_callee_type: FuncType | undefined;
  readonly result: Value | undefined;
}

/** The address that an indirect call goes to. */
const addressOf = (call: Caller): Value | undefined =>
  call.callee === undefined ? call.callee_operands[0] : undefined;

/** Without the address of an indirect call. */
export function argumentsOf({ callee, callee_operands }: Caller): readonly Value[] {
  return callee === undefined ? callee_operands.slice(1) : callee_operands;
}

function printCallee(printer: OpPrinter, call: Caller): void {
  printer.write(" ");
  if (call.callee === undefined) printer.printOperand(addressOf(call)!);
  else printer.printSymbolName(call.callee);
  printArguments(printer, argumentsOf(call));
}

/** What can be checked with no symbol table. */
function checkCallee(call: Caller): Problem {
  const address = addressOf(call);
  const problem = call.var_callee_type && checkVariadicType(call.var_callee_type, argumentsOf(call), call.result?.type);
  if (problem || call.callee !== undefined) return problem;
  if (!address) return "must have either a `callee` attribute or at least an operand";
  return PointerType.is(address.type)
    ? checkResult(call.result)
    : `indirect call expects a pointer as callee: '${address.type}'`;
}

function checkResult(result: Value | undefined): Problem {
  return VoidType.is(result?.type) ? "expected a non-void result type" : undefined;
}

function checkVariadicType(type: FuncType, args: readonly Value[], result: Type | undefined): Problem {
  const { inputs, isVariadic, returnType } = type.params;
  if (!isVariadic) return "expected var_callee_type to be a variadic function type";
  if (inputs.length > args.length) return `expected var_callee_type to have at most ${args.length} parameters`;
  const wrong = inputs.findIndex((input, i) => input !== args[i].type);
  if (wrong >= 0) return `var_callee_type parameter type mismatch: '${inputs[wrong]}' != '${args[wrong].type}'`;
  if (!result) return resultTypesOf(type).length === 0 ? undefined : "expected var_callee_type to return void";
  return result === returnType ? undefined : `var_callee_type return type mismatch: '${returnType}' != '${result}'`;
}

export const Call = llvm.op("call", {
  summary: "Calls a function by name, or through its first operand.",
  operands: { callee_operands: Passed, ...BUNDLE_OPERANDS },
  results: { result: Result },
  properties: { ...CALLEE, ...FASTMATH, ...CALL_HINTS, TailCallKind, ...ACCESS_METADATA },
  syntax: {
    parse(parser) {
      const CConv = parseCaseOr(parser, CallingConvention, "ccc");
      const tail = parseCaseOr(parser, TailCallKind, "none");
      const { callee, refs } = parseCallee(parser);
      const var_callee_type = parseVariadicType(parser);
      const { operands, result, parts } = parseCallTail(parser, refs, callee !== undefined);
      return { ...parts, CConv, TailCallKind: tail, callee, var_callee_type, callee_operands: operands, result };
    },
    print(printer, call): void {
      printWords(printer, call.CConv !== "ccc" && call.CConv, call.TailCallKind !== "none" && call.TailCallKind);
      printCallee(printer, call);
      printCallTail(printer, call, argumentsOf(call), addressOf(call));
    },
  },
  verify: (call) => checkBundles(call) ?? checkCallee(call),
});

SymbolUser.implement(Call, (call) => (symbols) => {
  const { op, callee } = call;
  if (callee === undefined) return undefined;
  const symbol = symbols.lookup(op, callee);
  if (!symbol) return `'${callee}' does not reference a symbol in the current scope`;
  const func = Func.match(symbol);
  const type = func?.function_type ?? IFunc.match(symbol)?.i_func_type;
  if (!type) return `'${callee}' does not reference a valid LLVM function or IFunc`;
  if (!FuncType.is(type)) return `callee does not have a functional type: '${type}'`;
  return (func && !func.body.isEmpty ? checkDebugLocation(op, symbol) : undefined) ?? checkAgainst(call, type);
});

/** Inlining needs the call's location, to say where the callee's code came from. */
function checkDebugLocation(call: Operation, callee: Operation): Problem {
  if (!(call.location instanceof UnknownLoc)) return undefined;
  const caller = enclosingFunc(call);
  if (!caller || !hasSubprogram(caller.location) || !hasSubprogram(callee.location)) return undefined;
  return call.error("inlinable function call in a function with a DISubprogram location must have a debug location");
}

function checkAgainst({ callee_operands: args, var_callee_type, result }: Caller, type: FuncType): Problem {
  const { inputs, isVariadic } = type.params;
  if (isVariadic && !var_callee_type) return "missing var_callee_type attribute for vararg call";
  if (isVariadic ? args.length < inputs.length : args.length !== inputs.length) {
    const wanted = isVariadic ? "varargs callee (expecting at least" : "callee (expecting";
    return `incorrect number of operands (${args.length}) for ${wanted}: ${inputs.length})`;
  }
  const wrong = inputs.findIndex((input, i) => input !== args[i].type);
  if (wrong >= 0) return `operand type mismatch for operand ${wrong}: '${args[wrong].type}' != '${inputs[wrong]}'`;
  const [expected] = resultTypesOf(type);
  if (result?.type === expected) return undefined;
  if (!result) return "expected function call to produce a value";
  if (!expected) return "calling function with void result must not produce values";
  return `result type mismatch: '${result.type}' != '${expected}'`;
}

export const Invoke = llvm.op("invoke", {
  summary: "Calls a function, and goes to one block if it returns and to another if it throws.",
  operands: { callee_operands: Passed, normalDestOperands: Passed, unwindDestOperands: Passed, ...BUNDLE_OPERANDS },
  results: { result: Result },
  properties: { ...CALLEE, branch_weights, CConv: CallingConvention },
  successors: { normalDest: AnySuccessor, unwindDest: AnySuccessor },
  traits: [Branch, Terminator],
  syntax: {
    parse(parser) {
      const CConv = parseCaseOr(parser, CallingConvention, "ccc");
      const { callee, refs } = parseCallee(parser);
      const [normal, unwind] = ["to", "unwind"].map(
        (word) => (parser.expectKeyword(word), parser.parseSuccessorAndOperands()),
      );
      const var_callee_type = parseVariadicType(parser);
      const { operands, result, parts } = parseCallTail(parser, refs, callee !== undefined);
      return {
        ...{ ...parts, CConv, callee, var_callee_type, callee_operands: operands, result },
        ...{ normalDest: normal.block, normalDestOperands: normal.operands },
        ...{ unwindDest: unwind.block, unwindDestOperands: unwind.operands },
      };
    },
    print(printer, call): void {
      printWords(printer, call.CConv !== "ccc" && call.CConv);
      printCallee(printer, call);
      printer.write(" to ");
      printer.printSuccessorAndOperands(call.normalDest, call.normalDestOperands);
      printer.write(" unwind ");
      printer.printSuccessorAndOperands(call.unwindDest, call.unwindDestOperands);
      printCallTail(printer, call, argumentsOf(call), addressOf(call));
    },
  },
  verify: (call) =>
    checkWeights(call.op, call.branch_weights) ??
    checkCallee(call) ??
    checkResult(call.result) ??
    checkUnwinding(call.op, call.unwindDest.firstOp) ??
    checkBundles(call),
});

function checkUnwinding(invoke: Operation, first: Operation | undefined): Problem {
  if (!first) return invoke.error("must have at least one operation in unwind destination");
  if (first.kind === LandingPad) return undefined;
  return invoke.error("first operation in unwind destination should be a llvm.landingpad operation");
}

Branch.implement(Invoke, (call) => ({
  ...forwarding(call, "normalDestOperands", "unwindDestOperands"),
  trailingOperands: call.op_bundle_operands.flat().length,
}));

CallInterface.implement<Caller>([Call, Invoke], (call) => ({
  callee: addressOf(call) ?? SymbolRefAttr.get(call.op.context, call.callee!),
  arguments: argumentsOf(call),
}));

export const LandingPad = llvm.op("landingpad", {
  summary: "Receives an exception. Its clauses say which: an array filters, and a pointer catches.",
  operands: { clauses: Passed },
  results: { res: LlvmType },
  properties: { cleanup: UnitProp },
  syntax: {
    parse(parser) {
      const cleanup = parser.acceptKeyword("cleanup");
      const clauses = [];
      while (parser.accept("(")) {
        if (!parser.acceptKeyword("filter")) parser.expectKeyword("catch");
        const ref = parser.parseOperand();
        parser.expect(":");
        clauses.push(parser.resolve(ref, parser.parseType()));
        parser.expect(")");
      }
      const attributes = parser.parseOptionalAttrDict();
      parser.expect(":");
      return { cleanup, clauses, attributes, res: parser.parseType() };
    },
    print(printer, { op, cleanup, clauses, res }): void {
      printer.write(cleanup ? " cleanup " : " ");
      for (const clause of clauses) {
        printer.write(ArrayType.is(clause.type) ? "(filter " : "(catch ");
        printer.printOperand(clause);
        printer.write(" : ");
        printer.printType(clause.type);
        printer.write(") ");
      }
      printOtherAttributes(printer, op, ["cleanup"]);
      printer.write(": ");
      printer.printType(res.type);
    },
  },
  verify({ op, cleanup, clauses }): Problem {
    const func = Func.match(enclosingFunc(op));
    if (func && func.personality === undefined)
      return op.error("llvm.landingpad needs to be in a function with a personality");
    if (cleanup || clauses.length > 0) return firstProblem(clauses, (clause, i) => checkClause(op, clause, i));
    return op.error("landingpad instruction expects at least one clause or cleanup attribute");
  },
});

function checkClause(pad: Operation, clause: Value, index: number): Problem {
  const source = clause.definingOp;
  if (ArrayType.is(clause.type) || source?.kind === Zero || source?.kind === AddressOf) return undefined;
  if (source?.kind !== Bitcast) return pad.error(`clause #${index} is not a known constant - null, addressof, bitcast`);
  if (AddressOf.defining(source.operands[0])) return undefined;
  return pad
    .error("constant clauses expected")
    .note("global addresses expected as operand to bitcast used in clauses for landingpad", source.location);
}

export const CallIntrinsic = llvm.op("call_intrinsic", {
  summary: "Calls any intrinsic by its name in LLVM.",
  operands: { args: Passed, ...BUNDLE_OPERANDS },
  results: { result: Result },
  properties: { intrin: StringProp, ...FASTMATH, ...BUNDLE_PROPERTIES, ...SIGNATURE_ATTRIBUTES },
  syntax: {
    parse(parser) {
      const intrin = parseAttributeFor(parser, StringProp);
      const { operands, result, parts } = parseCallTail(parser, parser.parseOperands("()"), true);
      return { ...parts, intrin, args: operands, result };
    },
    print(printer, call): void {
      printer.write(" ");
      printer.printString(call.intrin);
      printArguments(printer, call.args);
      printCallTail(printer, call, call.args);
    },
  },
  verify: (call) =>
    call.intrin.startsWith("llvm.")
      ? (checkBundles(call) ?? checkResult(call.result))
      : "intrinsic name must start with 'llvm.'",
});

export const InlineAsm = llvm.op("inline_asm", {
  summary: "Assembly code, with constraints that tie it to the operands and the result.",
  operands: { operands: Passed },
  results: { res: Result },
  properties: {
    asm_string: StringProp,
    constraints: StringProp,
    has_side_effects: UnitProp,
    is_align_stack: UnitProp,
    tail_call_kind: TailCallKind,
    asm_dialect: optional(AsmDialect),
    operand_attrs: optional(AnyArrayAttr),
  },
  format:
    "(`has_side_effects` $has_side_effects^)? (`is_align_stack` $is_align_stack^)? " +
    "(`tail_call_kind` `=` $tail_call_kind^)? (`asm_dialect` `=` $asm_dialect^)? " +
    "(`operand_attrs` `=` $operand_attrs^)? attr-dict $asm_string `,` $constraints operands " +
    "`:` functional-type(operands, results)",
  verify: ({ tail_call_kind }) =>
    tail_call_kind === "musttail" ? "tail call kind 'musttail' is not supported by this operation" : undefined,
});

MemoryEffects.implement(InlineAsm, (asm) => (asm.has_side_effects ? [writes(), reads()] : []));
