// The region of a global or an alias, which must come to one constant.
import type { ByteString } from "../../support/bytes";
import * as llvm from "../dialects/llvm";
import type { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import type { Type } from "../ir/uniqued";
import type { Value } from "../ir/value";
import { type Constant, constantOf, constantText, memberTypes } from "./constants";
import { addressParts } from "./instructions";
import { type ModuleState, refusal } from "./module-state";
import { Untranslatable } from "./syntax";

/** The instructions that LLVM also has as constant expressions. */
const CASTS = ["trunc", "ptrtoint", "inttoptr", "bitcast", "addrspacecast"];
const BINARY = ["add", "sub", "xor"];
/** An expression repeats its operands' text, so a short chain could make a very long one. */
const MAX_EXPRESSION_LENGTH = 2 ** 24;

function membersOf(aggregate: Constant, type: Type): readonly Constant[] {
  if (typeof aggregate !== "string") return aggregate;
  if (!/^(undef|poison|zeroinitializer)$/.test(aggregate)) throw new Untranslatable("a part of a string");
  return memberTypes(type).map(() => aggregate);
}

/** Changes the lists in `own`, and copies any other before it changes it. */
function inserted(
  aggregate: Constant,
  type: Type,
  [first, ...rest]: readonly number[],
  value: Constant,
  own: Set<Constant>,
): Constant {
  if (first === undefined) return value;
  const members = own.has(aggregate) ? (aggregate as Constant[]) : [...membersOf(aggregate, type)];
  own.add(members);
  members[first] = inserted(members[first], llvm.typeAtPosition(type, [first]) as Type, rest, value, own);
  return members;
}

export function initializerText(state: ModuleState, region: Region): ByteString {
  const constants = new Map<Value, Constant>();
  /** The lists that no other value shares. A chain of insertions hands them on, and so copies each once. */
  const ownLists = new Map<Value, Set<Constant>>();
  const type = state.types.text;
  const name = (value: Value): ByteString => constantText(state.types, constants.get(value)!, value.type);
  const typed = (value: Value): ByteString => `${type(value.type)} ${name(value)}`;

  function evaluate(op: Operation): Constant {
    if (op.kind === llvm.InsertValue) {
      return state.translate(op, llvm.InsertValue, ({ container, position, value, res }) => {
        const own = (container.hasOneUse && ownLists.get(container)) || new Set<Constant>();
        ownLists.set(res, own);
        return inserted(constants.get(container)!, container.type, position, constants.get(value)!, own);
      });
    }
    if (state.at(op, () => op.operands.some((operand) => name(operand).length > MAX_EXPRESSION_LENGTH)))
      throw refusal(op, `a constant expression of more than ${MAX_EXPRESSION_LENGTH} characters`);
    if (op.kind === llvm.GEP)
      return state.translate(op, llvm.GEP, (gep) => `${addressParts(gep, { type, typed }).join(" (")})`);
    const opcode = op.name.replace(/^llvm\./, "");
    const operands = (): ByteString => op.operands.map(typed).join(", ");
    // Leaving out an overflow flag only makes the value more defined.
    if (CASTS.includes(opcode)) return state.at(op, () => `${opcode} (${operands()} to ${type(op.results[0].type)})`);
    if (BINARY.includes(opcode)) return state.at(op, () => `${opcode} (${operands()})`);
    throw refusal(op, `the op '${op.name}' in an initializer`);
  }

  const { operations, terminator } = region.entry;
  for (const op of operations.slice(0, -1)) constants.set(op.results[0], constantOf(state, op) ?? evaluate(op));
  return name(terminator.operand(0));
}
