// The ops that are each one instruction of LLVM IR, but for calls.
import type { ByteString } from "../../support/bytes";
import { VectorType } from "../builtin/shaped-types";
import type { IntegerType } from "../builtin/types";
import type { ViewOf } from "../define/op/definition";
import * as llvm from "../dialects/llvm";
import { type Body, family, type Instruction, instruction } from "./body";
import { integerText } from "./constants";
import { addressSpace, aligned, commas, fastMath, quote, words } from "./syntax";

const OVERFLOW = llvm.OverflowFlags.cases;
const NO_WRAP = llvm.NoWrapFlags.cases;

interface Flags {
  readonly overflowFlags?: number;
  readonly fastmathFlags?: number;
  readonly isExact?: boolean;
  readonly isDisjoint?: boolean;
  readonly nonNeg?: boolean;
  readonly predicate?: string;
}

/** MLIR puts an underscore before the names that C++ reserves. */
const keyword = (name: string): string => name.replace(/^_/, "");

function flagsOf({ overflowFlags = 0, fastmathFlags, isExact, isDisjoint, nonNeg, predicate }: Flags): ByteString {
  return words(
    overflowFlags & OVERFLOW.nuw && "nuw",
    overflowFlags & OVERFLOW.nsw && "nsw",
    isExact && "exact",
    isDisjoint && "disjoint",
    nonNeg && "nneg",
    fastMath(fastmathFlags),
    predicate && keyword(predicate),
  );
}

function ordered(syncscope: ByteString | undefined, ...orderings: string[]): ByteString {
  return words(syncscope && `syncscope(${quote(syncscope)})`, ...orderings.filter((each) => each !== "not_atomic"));
}

type Access = Pick<ViewOf<typeof llvm.Load>, "ordering" | "volatile_" | "syncscope" | "alignment">;

function access(name: string, { ordering, volatile_, syncscope, alignment }: Access, operands: ByteString): ByteString {
  const head = words(name, ordering !== "not_atomic" && "atomic", volatile_ && "volatile");
  return commas(words(head, operands, ordered(syncscope, ordering)), aligned(alignment));
}

/** The flags of `getelementptr`, and its operands. */
export function addressParts(
  gep: ViewOf<typeof llvm.GEP>,
  { type, typed }: Pick<Body, "type" | "typed">,
): [ByteString, ByteString] {
  const { noWrapFlags: flags, elem_type, base } = gep;
  const indices = llvm.indicesOf(gep).map((index) => (typeof index === "number" ? `i32 ${index}` : typed(index)));
  const head = words(
    "getelementptr",
    flags & NO_WRAP.inbounds_flag ? "inbounds" : flags & NO_WRAP.nusw && "nusw",
    flags & NO_WRAP.nuw && "nuw",
  );
  return [head, commas(type(elem_type), typed(base), indices.join(", "))];
}

export const INSTRUCTIONS: readonly Instruction[] = [
  ...family<Flags>(
    "add sub mul udiv sdiv urem srem and or xor shl lshr ashr fadd fsub fmul fdiv frem icmp fcmp",
    (opcode, view, { typed, name }) =>
      words(opcode, flagsOf(view), `${typed(view.op.operand(0))}, ${name(view.op.operand(1))}`),
  ),
  ...family<Flags>(
    "trunc zext sext fptrunc fpext fptoui fptosi uitofp sitofp ptrtoint inttoptr bitcast",
    (opcode, view, { typed, type }) =>
      words(opcode, flagsOf(view), typed(view.op.operand(0)), "to", type(view.op.results[0].type)),
  ),
  // LLVM has no cast from an address space to itself.
  ...family("addrspacecast", (opcode, { op }, { typed, type }) => {
    const [from, to] = [op.operand(0), op.results[0].type];
    return `${from.type === to ? "bitcast" : opcode} ${typed(from)} to ${type(to)}`;
  }),
  ...family<Flags>("fneg freeze extractelement insertelement resume unreachable", (opcode, view, { typed }) =>
    words(opcode, flagsOf(view), commas(...view.op.operands.map(typed))),
  ),
  instruction(llvm.Select, ({ op, fastmathFlags, res }, { typed }) =>
    words("select", llvm.Floats.accepts(res.type) && fastMath(fastmathFlags), commas(...op.operands.map(typed))),
  ),
  ...family<{ position: readonly number[] }>("extractvalue insertvalue", (opcode, { op, position }, { typed }) =>
    words(opcode, commas(...op.operands.map(typed), ...position.map(String))),
  ),
  instruction(llvm.ShuffleVector, ({ v1, v2, mask, res }, { typed }) => {
    const isScalable = res.type instanceof VectorType && res.type.isScalable;
    const lanes = mask.map((lane) => `i32 ${lane < 0 ? "poison" : lane}`).join(", ");
    const picks = isScalable ? `<vscale x ${mask.length} x i32> zeroinitializer` : `<${mask.length} x i32> <${lanes}>`;
    return `shufflevector ${commas(typed(v1), typed(v2), picks)}`;
  }),
  ...family(
    "va_arg",
    (opcode, { op }, { typed, type }) => `${opcode} ${typed(op.operand(0))}, ${type(op.results[0].type)}`,
  ),

  instruction(llvm.Alloca, ({ inalloca, elem_type, arraySize, alignment, res }, { type, typed }) => {
    const space = addressSpace((res.type as llvm.PointerType).params.addressSpace);
    return words(
      "alloca",
      inalloca && "inalloca",
      commas(type(elem_type), typed(arraySize), aligned(alignment), space),
    );
  }),
  instruction(llvm.GEP, (gep, body) => words(...addressParts(gep, body))),
  instruction(llvm.Load, (load, { type, typed }) =>
    access("load", load, `${type(load.res.type)}, ${typed(load.addr)}`),
  ),
  instruction(llvm.Store, (store, { typed }) => access("store", store, `${typed(store.value)}, ${typed(store.addr)}`)),
  instruction(llvm.AtomicRMW, ({ op, volatile_, bin_op, syncscope, ordering, alignment }, { typed }) => {
    const head = words("atomicrmw", volatile_ && "volatile", keyword(bin_op));
    return commas(words(head, commas(...op.operands.map(typed)), ordered(syncscope, ordering)), aligned(alignment));
  }),
  instruction(
    llvm.CmpXchg,
    ({ op, weak, volatile_, syncscope, success_ordering, failure_ordering, alignment }, { typed }) => {
      const head = words("cmpxchg", weak && "weak", volatile_ && "volatile", commas(...op.operands.map(typed)));
      return commas(words(head, ordered(syncscope, success_ordering, failure_ordering)), aligned(alignment));
    },
  ),
  instruction(llvm.Fence, ({ syncscope, ordering }) => `fence ${ordered(syncscope, ordering)}`),

  instruction(llvm.Return, ({ arg }, { typed }) => `ret ${arg ? typed(arg) : "void"}`),
  instruction(llvm.Br, ({ op }, { target }) => `br ${target(op, 0)}`),
  instruction(
    llvm.CondBr,
    ({ op, condition }, { typed, target }) => `br ${commas(typed(condition), target(op, 0), target(op, 1))}`,
  ),
  instruction(llvm.Switch, ({ op, value, case_values: values, caseDestinations }, { type, typed, target }) => {
    const seen = new Set<ByteString>();
    const cases = caseDestinations.map((_, i) => {
      const number = integerText((value.type as IntegerType).width, values!.bitsAt(i));
      // The first of equal cases wins, and LLVM allows only one.
      if (seen.has(number)) return "";
      seen.add(number);
      return `    ${type(value.type)} ${number}, ${target(op, i + 1)}\n`;
    });
    return `switch ${typed(value)}, ${target(op, 0)} [\n${cases.join("")}  ]`;
  }),
  instruction(llvm.LandingPad, ({ res, cleanup, clauses }, { type, typed }) => {
    const caught = clauses.map((clause) => `${llvm.ArrayType.is(clause.type) ? "filter" : "catch"} ${typed(clause)}`);
    return words("landingpad", type(res.type), cleanup && "cleanup", caught.join(" "));
  }),
];
