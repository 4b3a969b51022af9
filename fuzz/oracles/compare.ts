// Compares two readings of what should be one module. In one context, uniqued objects show what text cannot.
import { DistinctAttr } from "../../mlir-core/builtin/attributes";
import type { Operation } from "../../mlir-core/ir/operation";
import type { Uniqued } from "../../mlir-core/ir/uniqued";
import type { Value } from "../../mlir-core/ir/value";
import type { ByteString } from "../../support/bytes";
import { createContext, type Language, tryReadModule } from "../compilers/language";
import { blocksIn, opsIn } from "../reduce/surgery";
import { type KeyOf, meaningOf } from "./respelling";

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

/** For items that each reading makes anew: their text, and which distinct attributes they hold. */
function textKeys(): KeyOf {
  const numbers = new Map<Uniqued, number>();
  return (item) => {
    const parts = new Set([item]);
    for (const part of parts) for (const child of part.children()) parts.add(child);
    const distinct = [...parts].filter((part) => part instanceof DistinctAttr);
    for (const each of distinct) numbers.set(each, numbers.get(each) ?? numbers.size);
    return `${item} ${distinct.map((each) => numbers.get(each)).join()}`;
  };
}

function outline(module: Operation, keyOf: KeyOf): Outline[] {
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
      op.resultTypes.map(keyOf),
      op.regions.map((region) =>
        region.blocks.map((block) => [block.argumentTypes.map(keyOf), block.operations.length]),
      ),
      op.successors.map((block) => blocks.indexOf(block)),
    ]),
    spelling: [
      op.operands.map(numberOf),
      op.properties.flatMap((held, slot) => (held ? `${slot}=${keyOf(held)}` : [])),
      keyOf(op.attributes),
    ].join(" "),
    meaning: () => meaningOf(op, numberOf, keyOf),
  }));
}

/** The ops of `before` that are not the same in `after`. Undefined if they cannot be compared. */
export function changesBetween(language: Language, before: ByteString, after: ByteString): Change[] | undefined {
  const isReadAnew = /distinct\[|dense_resource/.test(before);
  const context = createContext(language);
  const [left, right] = [before, after].map((text) =>
    tryReadModule(isReadAnew ? createContext(language) : context, text),
  );
  if (!left || !right) return undefined;
  const [owns, others] = [left, right].map((module) => outline(module, isReadAnew ? textKeys() : ({ id }) => id));
  const changes: Change[] = [];
  for (const [i, own] of owns.entries()) {
    const [{ name }, other] = [own.op, others[i]];
    if (own.identity !== other?.identity) return [...changes, { name, isRespelling: false }];
    if (own.spelling !== other.spelling) changes.push({ name, isRespelling: own.meaning() === other.meaning() });
  }
  return changes;
}
