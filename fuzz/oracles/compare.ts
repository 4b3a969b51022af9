// Compares two readings of what should be one module. In one context, uniqued objects show what text cannot.
import type { Operation } from "../../mlir-core/ir/operation";
import { idsOf } from "../../mlir-core/ir/uniqued";
import type { Value } from "../../mlir-core/ir/value";
import type { ByteString } from "../../support/bytes";
import { createContext, type Language, tryReadModule } from "../compilers/language";
import { blocksIn, opsIn } from "../reduce/surgery";
import { meaningOf } from "./respelling";

interface Change {
  readonly name: string;
  /** Whether it is only in what a custom form has no way to say, and the op means the same. */
  readonly isRespelling: boolean;
}

interface Outline {
  readonly op: Operation;
  /** What it is and where it leads. If that differs, the ops after it cannot be paired. */
  readonly identity: string;
  /** Its operands, properties and attributes. */
  readonly spelling: string;
  meaning(): string;
}

function outline(module: Operation): Outline[] {
  const blocks = blocksIn(module);
  const numbers = new Map<Value, number>();
  for (const block of blocks) {
    for (const value of [...block.arguments, ...block.operations.flatMap((op) => op.results)])
      numbers.set(value, numbers.size);
  }
  const numberOf = (value: Value): number => numbers.get(value)!;
  return [module, ...opsIn(module)].map((op) => ({
    op,
    identity: JSON.stringify([
      op.name,
      idsOf(op.resultTypes),
      op.regions.map((region) => region.blocks.map((block) => [idsOf(block.argumentTypes), block.operations.length])),
      op.successors.map((block) => blocks.indexOf(block)),
    ]),
    spelling: [
      op.operands.map(numberOf),
      op.properties.flatMap((held, slot) => (held ? `${slot}=${idsOf([held])}` : [])),
      idsOf([op.attributes]),
    ].join(" "),
    meaning: () => meaningOf(op, numberOf),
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
  for (const [i, own] of outline(left).entries()) {
    const [{ name }, other] = [own.op, others[i]];
    if (own.identity !== other?.identity) return [...changes, { name, isRespelling: false }];
    if (own.spelling !== other.spelling) changes.push({ name, isRespelling: own.meaning() === other.meaning() });
  }
  return changes;
}
