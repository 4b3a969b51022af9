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

function membersOf(aggregate: Constant, type: Type): readonly Constant[] {
  if (typeof aggregate !== "string") return aggregate;
  if (!/^(undef|poison|zeroinitializer)$/.test(aggregate)) throw new Untranslatable("a part of a string");
  return memberTypes(type).map(() => aggregate);
}

function inserted(aggregate: Constant, type: Type, [first, ...rest]: readonly number[], value: Constant): Constant {
  if (first === undefined) return value;
  const members = membersOf(aggregate, type);
  return members.with(first, inserted(members[first], llvm.typeAtPosition(type, [first]) as Type, rest, value));
}

export function initializerText(state: ModuleState, region: Region): ByteString {
  const constants = new Map<Value, Constant>();
  const type = state.types.text;
  const name = (value: Value): ByteString => constantText(state.types, constants.get(value)!, value.type);
  const typed = (value: Value): ByteString => `${type(value.type)} ${name(value)}`;

  function evaluate(op: Operation): Constant {
    if (op.kind === llvm.InsertValue) {
      return state.translate(op, llvm.InsertValue, ({ container, position, value }) =>
        inserted(constants.get(container)!, container.type, position, constants.get(value)!),
      );
    }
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
