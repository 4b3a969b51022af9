// Which calls may be inlined, and what inlining them takes.
import { StringAttr, type TypeAttr } from "../../../builtin/attributes";
import { signatureAttributes } from "../../../define";
import { DataLayout } from "../../../interfaces/data-layout";
import { Inliner } from "../../../interfaces/inliner";
import type { DictionaryAttr } from "../../../ir/dictionary";
import type { Operation } from "../../../ir/operation";
import type { Type } from "../../../ir/uniqued";
import { llvm } from "../dialect";
import { BlockTag, Br, Call, Func, Return } from "../ops";
import { updateMetadata } from "./metadata";
import { alignmentIn, moveAllocations, passByValue } from "./stack";

const FORBIDDING = new Set(["noduplicate", "presplitcoroutine", "returns_twice", "strictfp"]);

const copiedType = (attributes: DictionaryAttr): Type | undefined =>
  (attributes.get("llvm.byval") as TypeAttr | undefined)?.value;

function canPass(attributes: DictionaryAttr, callee: Operation): boolean {
  const copied = copiedType(attributes);
  return !attributes.get("llvm.inalloca") && (!copied || DataLayout.at(callee).of(copied) !== undefined);
}

function canInlineCall(op: Operation, callable: Operation): boolean {
  const [call, func] = [Call.match(op), Func.match(callable)];
  if (!call || !func || call.no_inline || func.no_inline) return false;
  if (func.function_type.params.isVariadic || func.personality !== undefined) return false;
  if (func.passthrough?.elements.some((item) => item instanceof StringAttr && FORBIDDING.has(item.value))) return false;
  return signatureAttributes(callable, "argument").every((attributes) => canPass(attributes, callable));
}

Inliner.implement(llvm, {
  canInlineCall,
  canInlineInto: () => true,
  canInlineOp: (op) =>
    op.kind !== BlockTag && op.name !== "llvm.intr.vastart" && Call.match(op)?.TailCallKind !== "musttail",
  returnedValues: (terminator) => (terminator.kind === Return ? terminator.operands : undefined),
  branchInsteadOf(terminator, dest, builder) {
    if (terminator.kind !== Return) return undefined;
    return Br.create(builder, { dest, destOperands: terminator.operands, location: terminator.location }).op;
  },
  adaptArgument(builder, argument) {
    const copied = copiedType(argument.attributes);
    return copied
      ? passByValue(builder, argument, copied, alignmentIn(argument.attributes.get("llvm.align")))
      : argument.value;
  },
  afterInlining(call, blocks) {
    moveAllocations(call, blocks);
    updateMetadata(call, blocks);
  },
});
