// The ways to make IR smaller. Each lists its edits of a module, and one of them is then made on a copy.
import { ArrayAttr, FloatAttr, IntegerAttr, StringAttr } from "../../mlir-core/builtin/attributes";
import { elementTypeOf, RankedTensorType, VectorType } from "../../mlir-core/builtin/shaped-types";
import { DenseElementsAttr } from "../../mlir-core/builtin/elements";
import { Call, Callable, callableBody, resolveCallee } from "../../mlir-core/interfaces/calls";
import { constantOf } from "../../mlir-core/interfaces/constants";
import { Branch } from "../../mlir-core/interfaces/control-flow";
import { SymbolTables, visibilityOf } from "../../mlir-core/interfaces/symbols";
import { evaluate } from "../../mlir-core/interpreter/machine";
import { type SemanticsRegistry, valueOfAttribute } from "../../mlir-core/interpreter/semantics";
import type { RuntimeValue } from "../../mlir-core/interpreter/values";
import type { Block } from "../../mlir-core/ir/block";
import { Builder } from "../../mlir-core/ir/builder";
import { cloneOperation } from "../../mlir-core/ir/clone";
import { DictionaryAttr } from "../../mlir-core/ir/dictionary";
import { Operation } from "../../mlir-core/ir/operation";
import { Region } from "../../mlir-core/ir/region";
import { ConstantLike, Terminator } from "../../mlir-core/ir/trait";
import type { Attribute, Type } from "../../mlir-core/ir/uniqued";
import type { Value } from "../../mlir-core/ir/value";
import { buildConstant } from "../generate/constants";
import { shrinkingRanges } from "./search";
import { blocksIn, cutOut, isFunction, opsIn, retype, spliceBefore, standIn } from "./surgery";

type Edit = () => void;
export type EditList = (module: Operation, semantics: SemanticsRegistry) => Edit[];

const bodyOps = (module: Operation): Operation[] => opsIn(module).filter((op) => !op.has(Terminator));
const endsFunction = (op: Operation): boolean => op.has(Terminator) && op.successorUses.length === 0;

function replaceTerminator(block: Block, name: string, operands: readonly Value[], successors?: Block[]): void {
  const { context, location } = block.terminator;
  block.terminator.erase();
  block.insert(new Operation({ kind: context.opKind(name), location, operands, successors }));
}

/** Longer runs come first, whichever block they are in. */
function eraseRuns(isWanted: (length: number) => boolean): EditList {
  return (module) =>
    blocksIn(module)
      .flatMap((block) => {
        const ops = block.operations.filter((op) => !op.has(Terminator));
        const ranges = shrinkingRanges(ops.length).filter(([start, end]) => isWanted(end - start));
        return ranges.map(([start, end]) => ops.slice(start, end).reverse());
      })
      .sort((left, right) => right.length - left.length)
      .map((run) => () => run.forEach((op) => cutOut(op)));
}

const LONG_RUN = 16;

/** Keeps one function, and makes it public so that it is tested on its own. */
const keepOneFunction: EditList = (module) => {
  const functions = opsIn(module).filter(isFunction);
  return functions.map((kept) => () => {
    for (const other of functions) {
      const visibility = other === kept ? undefined : StringAttr.get(module.context, "private");
      if (other === kept || visibilityOf(other) === "public") other.setAttribute("sym_visibility", visibility);
    }
  });
};

/** Makes a function return one value, or none, as soon as it has it. */
const returnEarly: EditList = (module) =>
  opsIn(module)
    .filter(isFunction)
    .flatMap((definition) => {
      const { blocks } = definition.regions[0];
      const name = blocks.map((block) => block.lastOp).find((op) => op && endsFunction(op))?.name ?? "func.return";
      const stopAfter =
        (block: Block, last: Operation | undefined, values: readonly Value[]): Edit =>
        () => {
          while (block.terminator.previous !== last) block.terminator.previous!.erase();
          for (const other of blocks)
            if (other !== block && endsFunction(other.terminator)) replaceTerminator(other, "ub.unreachable", []);
          replaceTerminator(block, name, values);
          retype(
            definition,
            values.map((value) => value.type),
          );
        };
      return blocks.flatMap((block) => [
        ...(block.isEntry ? [] : block.arguments.map((argument) => stopAfter(block, undefined, [argument]))),
        ...block.operations
          .slice(0, -1)
          .flatMap((op) =>
            op.results.length === 0
              ? [stopAfter(block, op, [])]
              : op.results.map((result) => stopAfter(block, op, [result])),
          ),
      ]);
    });

/** Puts the contents of a region, or of a callee, in the place of the op. */
const unwrap: EditList = (module) =>
  bodyOps(module).flatMap((op) => {
    const splice = (block: Block): void => {
      const yielded = spliceBefore(op, block, op.operands.slice(-block.arguments.length));
      cutOut(op, yielded.slice(-op.results.length));
    };
    const callee = op.has(Call) ? resolveCallee(op, new SymbolTables()) : undefined;
    if (callableBody(callee)?.hasOneBlock) return [() => splice(cloneOperation(callee!).regions[0].entry)];
    return isFunction(op) ? [] : op.regions.flatMap((region) => region.blocks.map((block) => () => splice(block)));
  });

/** Makes a branch go one way, or joins a block to the only one that leads to it. */
const straightenBranches: EditList = (module) =>
  opsIn(module).flatMap((op) =>
    op.successors.map((target, i) => () => {
      const [block, forwarded] = [op.block!, Branch.require(op).forwarded(i)];
      if (op.successorUses.length > 1) return replaceTerminator(block, "cf.br", forwarded, [target]);
      if (!target.hasOneUse) return;
      target.arguments.forEach((argument, k) => argument.replaceAllUsesWith(forwarded[k]));
      op.erase();
      for (const moved of target.operations) block.insert(moved);
      target.erase();
    }),
  );

const dropBlockArguments: EditList = (module) =>
  blocksIn(module)
    .filter((block) => !block.isEntry)
    .flatMap((block) =>
      block.arguments.map((argument, index) => () => {
        if (argument.isUsed) argument.replaceAllUsesWith(standIn(block.firstOp!, argument.type));
        for (const use of block.uses) {
          const branch = Branch.require(use.owner);
          branch.setForwarded(use.index, branch.forwarded(use.index).toSpliced(index, 1));
        }
        block.eraseArguments((each) => each === argument);
      }),
    );

/** Ops with regions keep what they carry last among operands, arguments, yielded values and results alike. */
const dropCarriedValues: EditList = (module) =>
  bodyOps(module)
    .filter((op) => op.regions.length > 0)
    .flatMap((op) =>
      op.results.map((result, index) => () => {
        const fromEnd = op.results.length - index;
        const without = <T>(items: readonly T[]): T[] => items.toSpliced(items.length - fromEnd, 1);
        const initial = op.regions[0].arguments.length >= fromEnd ? op.operands.at(-fromEnd) : undefined;
        const regions = op.regions.map((region) => {
          const argument = initial && region.arguments.at(-fromEnd);
          if (argument) {
            argument.replaceAllUsesWith(initial);
            region.entry.eraseArguments((each) => each === argument);
          }
          for (const { terminator } of region.blocks)
            if (endsFunction(terminator)) terminator.setOperands(without(terminator.operands));
          const moved = new Region();
          moved.takeBlocks(region);
          return moved;
        });
        const { kind, location, properties, attributes } = op;
        const operands = initial ? without(op.operands) : op.operands;
        const state = {
          kind,
          location,
          properties,
          attributes,
          operands,
          regions,
          resultTypes: without(op.resultTypes),
        };
        const smaller = new Builder(op.context).insertBefore(op).create(state);
        cutOut(op, (smaller.results as (Value | undefined)[]).toSpliced(result.index, 0, undefined));
      }),
    );

const MAX_SUBSTITUTES = 4;

/** Gives a value's users one of its op's operands, or an argument of a block round it. */
const substituteValues: EditList = (module) =>
  blocksIn(module).flatMap((block) => {
    const around: Value[] = [];
    for (let outer: Block | undefined = block; outer; outer = outer.parentOp?.block) {
      around.push(...outer.arguments, ...(outer.isEntry ? [] : outer.region!.arguments));
    }
    return [...block.arguments, ...block.operations.flatMap((op) => op.results)].flatMap((value) => {
      const others = new Set([...(value.definingOp?.operands ?? []), ...around]);
      const substitutes = [...others].filter((other) => other !== value && other.type === value.type && value.isUsed);
      return substitutes.slice(0, MAX_SUBSTITUTES).map((other) => () => value.replaceAllUsesWith(other));
    });
  });

const replaceWithConstants: EditList = (module, semantics) =>
  bodyOps(module)
    .filter((op) => op.isUsed && !op.has(ConstantLike))
    .flatMap((op) => {
      const replace =
        (valueAt: (index: number) => RuntimeValue): Edit =>
        () => {
          const builder = new Builder(op.context).insertBefore(op);
          cutOut(
            op,
            op.resultTypes.map((type, i) => buildConstant(builder, type, valueAt(i))),
          );
        };
      const operands = (): RuntimeValue[] => op.operands.map((operand) => valueOfAttribute(constantOf(operand)));
      const isKnown = op.regions.length === 0 && !op.has(Call) && op.operands.every(constantOf);
      return isKnown
        ? [replace((i) => evaluate(op, operands(), semantics)[i])]
        : [0n, 1n].map((bits) => replace(() => bits));
    });

const simplifyAttributes: EditList = (module) =>
  [module, ...opsIn(module)].flatMap((op) =>
    op.allAttributes().flatMap(([name, held]) => {
      const set =
        (value: Attribute | undefined): Edit =>
        () =>
          op.setAttribute(name, value);
      if (op.has(ConstantLike) && held instanceof IntegerAttr) {
        return [0n, 1n, -1n, 2n, held.value / 10n].map((value) => set(IntegerAttr.get(held.type, value)));
      }
      if (held instanceof FloatAttr) return [set(FloatAttr.get(held.type, 0n))];
      if (held instanceof ArrayAttr || held instanceof DictionaryAttr)
        return [undefined, ...held.children()].map((part) => set(part as Attribute));
      return [set(op.kind.properties[op.kind.slotOf(name)]?.initialValue(op.context))];
    }),
  );

/** Makes every vector and tensor one of its elements. */
const scalarize: EditList = (module) => {
  const values = blocksIn(module).flatMap((block) => [
    ...block.arguments,
    ...block.operations.flatMap((op) => op.results),
  ]);
  const isShaped = (type: Type): boolean => type instanceof VectorType || type instanceof RankedTensorType;
  const scalar = (type: Type): Type => (isShaped(type) ? elementTypeOf(type) : type);
  const keepElement =
    (position: number): Edit =>
    () => {
      for (const value of values) value.type = scalar(value.type);
      for (const op of opsIn(module)) {
        const held = op.attribute("value");
        if (held instanceof DenseElementsAttr) op.setAttribute("value", held.at(position % held.type.elementCount));
        if (isFunction(op)) retype(op, Callable.require(op).resultTypes.map(scalar));
      }
    };
  return values.some((value) => isShaped(value.type)) ? [0, 1, 2].map(keepElement) : [];
};

/** Those that can take out the most come first. */
export const EDIT_LISTS: readonly EditList[] = [
  eraseRuns((length) => length >= LONG_RUN),
  keepOneFunction,
  returnEarly,
  eraseRuns((length) => length < LONG_RUN),
  unwrap,
  straightenBranches,
  substituteValues,
  dropCarriedValues,
  dropBlockArguments,
  replaceWithConstants,
  scalarize,
  simplifyAttributes,
];
