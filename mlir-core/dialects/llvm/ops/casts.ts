// Conversions between types.
import { elementTypeOf, VectorType } from "../../../builtin/shaped-types";
import type { IntegerType } from "../../../builtin/types";
import { optional, type TypeConstraint, UnitProp } from "../../../define";
import type { PropertyConstraints } from "../../../define/op/spec";
import { Pure } from "../../../interfaces/effects";
import type { Problem } from "../../../ir/diagnostic";
import type { Operation } from "../../../ir/operation";
import type { Type } from "../../../ir/uniqued";
import { Dereferenceable, OVERFLOW } from "../attributes";
import { llvm } from "../dialect";
import { Floats, Integers, NonAggregate, Pointers, PointerType, withLanesOf } from "../types";

type Check = (from: Type, to: Type, op: Operation) => Problem;

function castOps<P extends PropertyConstraints>(properties: P, operandFormat: string) {
  return (mnemonic: string, summary: string, from: TypeConstraint, to: TypeConstraint, check?: Check) =>
    llvm.op(mnemonic, {
      summary,
      operands: { arg: from },
      results: { res: to },
      properties,
      traits: [Pure],
      format: `${operandFormat} attr-dict \`:\` type($arg) \`to\` type($res)`,
      verify: check && (({ op }) => check(op.operand(0).type, op.results[0].type, op)),
    });
}

export const DEREFERENCEABLE = { dereferenceable: optional(Dereferenceable) };
export const DEREFERENCEABLE_FORMAT = "(`dereferenceable` `` $dereferenceable^)?";

export function checkDereferenceable(op: Operation): Problem {
  const isValid = !op.attribute("dereferenceable") || PointerType.is(op.results[0].type);
  return isValid ? undefined : "expected op to return a single LLVM pointer type";
}

const checkBitcast: Check = (from, to) => {
  const [source, result] = [from, to].map(elementTypeOf);
  if (PointerType.is(source) !== PointerType.is(result)) return "can only cast pointers from and to pointers";
  if (!PointerType.is(source)) return undefined;
  if (from === source && to !== result) return "cannot cast pointer to vector of pointers";
  if (from !== source && to === result) return "cannot cast vector of pointers to pointer";
  if (source === result) return undefined;
  return "cannot cast pointers of different address spaces, use 'llvm.addrspacecast' instead";
};

const checkExtension: Check = (from, to, op) => {
  const [source, result] = [from, to].map(elementTypeOf) as IntegerType[];
  if (from instanceof VectorType && to === result)
    return op.error("input type is a vector but output type is an integer");
  if (from === source && to !== result) return op.error("input type is an integer but output type is a vector");
  if (withLanesOf(from, result) !== to) return op.error("input and output vectors are of incompatible shape");
  if (result.width > source.width) return undefined;
  return op.error("integer width of the output type is smaller or equal to the integer width of the input type");
};

const plain = castOps({}, "$arg");
const unsigned = castOps({ nonNeg: UnitProp }, "(`nneg` $nonNeg^)? $arg");
const wrapping = castOps(OVERFLOW, "$arg ($overflowFlags^)?");
const pointing = castOps(DEREFERENCEABLE, `$arg ${DEREFERENCEABLE_FORMAT}`);

export const Bitcast = plain("bitcast", "The same bits as another type.", NonAggregate, NonAggregate, checkBitcast);
export const AddrSpaceCast = plain("addrspacecast", "A pointer in another address space.", Pointers, Pointers);
export const IntToPtr = pointing("inttoptr", "The pointer with an address.", Integers, Pointers, (_from, _to, op) =>
  checkDereferenceable(op),
);
export const PtrToInt = plain("ptrtoint", "The address of a pointer.", Pointers, Integers);
export const SExt = plain("sext", "Widens an integer with its sign.", Integers, Integers, checkExtension);
export const ZExt = unsigned("zext", "Widens an integer with zeros.", Integers, Integers, checkExtension);
export const Trunc = wrapping("trunc", "The low bits of an integer.", Integers, Integers);
export const SIToFP = plain("sitofp", "The float nearest to a signed integer.", Integers, Floats);
export const UIToFP = unsigned("uitofp", "The float nearest to an unsigned integer.", Integers, Floats);
export const FPToSI = plain("fptosi", "A float's whole part, as a signed integer.", Floats, Integers);
export const FPToUI = plain("fptoui", "A float's whole part, as an unsigned integer.", Floats, Integers);
export const FPExt = plain("fpext", "A float in a wider format.", Floats, Floats);
export const FPTrunc = plain("fptrunc", "A float rounded to a narrower format.", Floats, Floats);
