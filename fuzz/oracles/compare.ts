// Compares two readings of what should be one module. In one context, uniqued objects show what text cannot.
import { ArrayAttr, type IntegerAttr } from "../../mlir-core/builtin/attributes";
import type { PropertySlot } from "../../mlir-core/define/op/property-slot";
import { constantOf } from "../../mlir-core/interfaces/constants";
import { visibilityOf } from "../../mlir-core/interfaces/symbols";
import { segmentsOf } from "../../mlir-core/interpreter/semantics";
import type { Operation } from "../../mlir-core/ir/operation";
import { idsOf } from "../../mlir-core/ir/uniqued";
import type { Value } from "../../mlir-core/ir/value";
import type { ByteString } from "../../support/bytes";
import { createContext, type Language, tryReadModule } from "../compilers/language";
import { blocksIn, opsIn } from "../reduce/surgery";

export interface Change {
  readonly name: string;
  /** Whether it is only in what a custom form has no way to say, and the op means the same. */
  readonly isRespelling: boolean;
}

/** A default, or a list of nothing. */
function saysNothing(op: Operation, slot: number): boolean {
  const held = op.properties[slot];
  const isEmpty = held instanceof ArrayAttr && held.elements.every((element) => element === op.context.emptyDictionary);
  const isPublic = op.kind.properties[slot]?.name === "sym_visibility" && visibilityOf(op) === "public";
  return (
    isEmpty ||
    isPublic ||
    held === (op.kind.properties[slot] as PropertySlot | undefined)?.defaultAttribute?.(op.context)
  );
}

/** `scf.forall … in (…)` stands for lower bounds of 0 and steps of 1, whether those were operands or not. */
function isShortLoop(op: Operation): boolean {
  if (op.name !== "scf.forall") return false;
  const [lower, , steps] = segmentsOf(op, op.operands);
  const isConstant =
    (wanted: bigint) =>
    (value: Value): boolean =>
      (constantOf(value) as IntegerAttr | undefined)?.value === wanted;
  return lower.length + steps.length > 0 && lower.every(isConstant(0n)) && steps.every(isConstant(1n));
}

/** For each op: what it is, and what it uses. */
function outline(module: Operation): { op: Operation; identity: string; wiring: string }[] {
  const blocks = blocksIn(module);
  const numbers = new Map<Value, number>();
  for (const block of blocks) {
    for (const value of [...block.arguments, ...block.operations.flatMap((op) => op.results)])
      numbers.set(value, numbers.size);
  }
  return [module, ...opsIn(module)].map((op) => ({
    op,
    identity: [
      op.name,
      idsOf([op.attributes, ...op.resultTypes]),
      op.regions.map((region) => region.blocks.map((block) => `${idsOf(block.argumentTypes)};`)),
    ].join(" "),
    wiring: [op.operands.map((value) => numbers.get(value)), op.successors.map((block) => blocks.indexOf(block))].join(
      " ",
    ),
  }));
}

/** The ops of `before` that are not the same in `after`. Undefined if they cannot be compared. */
export function changesBetween(language: Language, before: ByteString, after: ByteString): Change[] | undefined {
  // Each reading makes these anew.
  if (/distinct\[|dense_resource/.test(before)) return undefined;
  const context = createContext(language);
  const [left, right] = [before, after].map((text) => tryReadModule(context, text));
  if (!left || !right) return undefined;
  const others = outline(right);
  const changes: Change[] = [];
  for (const [i, { op, identity, wiring }] of outline(left).entries()) {
    if (identity !== others[i]?.identity) return [...changes, { name: op.name, isRespelling: false }];
    const other = others[i];
    const differing = [...op.properties.keys()].filter((slot) => op.properties[slot] !== other.op.properties[slot]);
    if (wiring === other.wiring && differing.length === 0) continue;
    const isSilent = (slot: number): boolean =>
      [op, other.op].every((each) => !each.properties[slot] || saysNothing(each, slot));
    // An affine op writes its operands into its map, so their order and the unused ones are not kept.
    const isRespelling =
      op.kind.dialectName === "affine" || isShortLoop(op) || (wiring === other.wiring && differing.every(isSilent));
    changes.push({ name: op.name, isRespelling });
  }
  return changes;
}
