// Compares two readings of what should be one module. In one context, uniqued objects show what text cannot.
import type { Operation } from "../../mlir-core/ir/operation";
import { idsOf } from "../../mlir-core/ir/uniqued";
import type { Value } from "../../mlir-core/ir/value";
import type { ByteString } from "../../support/bytes";
import { createContext, type Language, tryReadModule } from "../compilers/language";
import { blocksIn, opsIn } from "../reduce/surgery";

export interface Change {
  readonly name: string;
  /** Whether it is only in the maps and operands of an affine op. */
  readonly isAffine: boolean;
}

/** For each op: what it is, and how it is wired and set up. */
function outline(module: Operation): { op: Operation; identity: string; details: string }[] {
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
    details: [
      op.properties.map((held) => held?.id),
      op.operands.map((value) => numbers.get(value)),
      op.successors.map((block) => blocks.indexOf(block)),
    ].join(" "),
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
  for (const [i, { op, identity, details }] of outline(left).entries()) {
    if (identity !== others[i]?.identity) return [...changes, { name: op.name, isAffine: false }];
    if (details !== others[i].details) changes.push({ name: op.name, isAffine: op.kind.dialectName === "affine" });
  }
  return changes;
}
