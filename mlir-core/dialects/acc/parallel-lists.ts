// An acc op keeps one clause in several lists. Not every valid set of them has a custom form that reads back the same.
import { ArrayAttr } from "../../builtin/attributes";
import { DenseArrayAttr } from "../../builtin/dense-array";
import { layoutOf } from "../../define/op/layout";
import type { Operation } from "../../ir/operation";

const PAIRS = [
  ["asyncOperands", "asyncOperandsDeviceType"],
  ["numWorkers", "numWorkersDeviceType"],
  ["vectorLength", "vectorLengthDeviceType"],
  ["workerNumOperands", "workerNumOperandsDeviceType"],
  ["vectorOperands", "vectorOperandsDeviceType"],
  ["gangOperands", "gangOperandsArgType"],
  ["waitOperandsSegments", "hasWaitDevnum"],
  ["gangDim", "gangDimDeviceType"],
  ["bindIdName", "bindIdNameDeviceType"],
  ["bindStrName", "bindStrNameDeviceType"],
];

function lengthOf(op: Operation, name: string): number {
  const group = layoutOf(op).operands.find(name);
  if (group) return layoutOf(op).operandsOf(op, group).length;
  const list = op.attribute(name);
  return list instanceof ArrayAttr ? list.elements.length : list instanceof DenseArrayAttr ? list.length : 0;
}

/** The lists that a clause always sets, empty if need be, and the lists whose items make it show. */
const SET_TOGETHER = [
  ["waitOnly", "waitOperandsDeviceType"],
  ["gang", "gangOperandsDeviceType", "gangDimDeviceType"],
  ...["bindIdName", "bindStrName", "bindIdNameDeviceType", "bindStrNameDeviceType"].map((name) => [
    name,
    "bindIdName",
    "bindStrName",
  ]),
];

/** The attribute dictionary shows these as they are. */
const OUTSIDE_CLAUSES = /^(collapse|collapseDeviceType|inclusiveUpperbound|independent|auto_|device_types)$/;

export function needsGenericForm(op: Operation): boolean {
  const has = (name: string): boolean => op.kind.slotOf(name) >= 0;
  if (PAIRS.some(([items, tags]) => has(tags) && lengthOf(op, items) !== lengthOf(op, tags))) return true;
  return op.kind.properties.some(({ name }, slot) => {
    const list = op.properties[slot];
    const isForced = SET_TOGETHER.some(
      ([first, ...others]) => first === name && others.some((other) => lengthOf(op, other) > 0),
    );
    if (!list) return isForced;
    const isEmpty = (list instanceof ArrayAttr || list instanceof DenseArrayAttr) && lengthOf(op, name) === 0;
    if (name.endsWith("Segments") && (list as DenseArrayAttr).numbers.includes(0)) return true;
    return isEmpty && !isForced && !OUTSIDE_CLAUSES.test(name);
  });
}
