// Recipes, which say how private copies are made, combined and released, and the ops that stand at module level.
import {
  AnyRegion,
  AutomaticAllocationScope,
  I64ArrayProp,
  optional,
  StringArrayProp,
  SymbolNameProp,
  SymbolRefArrayProp,
  SymbolRefProp,
  TypeProp,
  UnitProp,
} from "../../define";
import { SymbolOp } from "../../interfaces/symbols";
import { firstProblem, type Problem } from "../../ir/diagnostic";
import type { Region } from "../../ir/region";
import { IsolatedFromAbove } from "../../ir/trait";
import { sameItems, type Type } from "../../ir/uniqued";
import { DeviceType, DeviceTypes, ReductionOperator } from "./attributes";
import { anyOrder, devicesIn } from "./clauses";
import { DEVICE_DIRECTIVES } from "./device-syntax";
import { acc } from "./dialect";

const RECIPE = {
  properties: { sym_name: SymbolNameProp, type: TypeProp },
  traits: [IsolatedFromAbove, SymbolOp, AutomaticAllocationScope],
};
const recipeFormat = (regions: string): string =>
  `$sym_name \`:\` $type attr-dict-with-keyword ${regions} (\`destroy\` $destroyRegion^)?`;

const takes = (region: Region, type: Type, count: number): boolean =>
  region.arguments.slice(0, count).filter((argument) => argument.type === type).length === count;

function verifyStep(region: Region, name: string, type: Type, purpose = "privatization"): Problem {
  if (region.isEmpty) return name === "destroy" ? undefined : `expects non-empty ${name} region`;
  return takes(region, type, 1) ? undefined : `expects ${name} region first argument of the ${purpose} type`;
}

acc.op("private.recipe", {
  ...RECIPE,
  summary: "How to make and release a private copy.",
  regions: { initRegion: AnyRegion, destroyRegion: AnyRegion },
  format: recipeFormat("`init` $initRegion"),
  verifyRegions: ({ initRegion, destroyRegion, type }) =>
    verifyStep(initRegion, "init", type) ?? verifyStep(destroyRegion, "destroy", type),
});

acc.op("firstprivate.recipe", {
  ...RECIPE,
  summary: "How to make, fill and release a private copy.",
  regions: { initRegion: AnyRegion, copyRegion: AnyRegion, destroyRegion: AnyRegion },
  format: recipeFormat("`init` $initRegion `copy` $copyRegion"),
  verifyRegions({ initRegion, copyRegion, destroyRegion, type }) {
    const isCopy = copyRegion.arguments.length >= 2 && takes(copyRegion, type, 1);
    const wanted = copyRegion.isEmpty
      ? "non-empty copy region"
      : "copy region with two arguments of the privatization type";
    return (
      verifyStep(initRegion, "init", type) ??
      (isCopy ? verifyStep(destroyRegion, "destroy", type) : `expects ${wanted}`)
    );
  },
});

function verifyCombiner(region: Region, type: Type): Problem {
  if (region.isEmpty) return "expects non-empty combiner region";
  if (!takes(region, type, 2)) return "expects combiner region with the first two arguments of the reduction type";
  const isWrong = region.blocks.some(
    ({ terminator }) => terminator.name === "acc.yield" && !sameItems(terminator.operandTypes, [type]),
  );
  return isWrong ? "expects combiner region to yield a value of the reduction type" : undefined;
}

acc.op("reduction.recipe", {
  ...RECIPE,
  summary: "How to start a reduction and combine its parts.",
  properties: { ...RECIPE.properties, reductionOperator: ReductionOperator },
  regions: { initRegion: AnyRegion, combinerRegion: AnyRegion, destroyRegion: AnyRegion },
  format: recipeFormat("`reduction_operator` $reductionOperator `init` $initRegion `combiner` $combinerRegion"),
  verifyRegions: ({ initRegion, combinerRegion, type }) =>
    verifyStep(initRegion, "init", type, "reduction") ?? verifyCombiner(combinerRegion, type),
});

for (const [mnemonic, moment] of [
  ["global_ctor", "starts"],
  ["global_dtor", "ends"],
]) {
  acc.op(mnemonic, {
    summary: `The data actions on declared globals when the program ${moment}.`,
    properties: { sym_name: SymbolNameProp },
    regions: { region: AnyRegion },
    traits: [IsolatedFromAbove, SymbolOp],
    format: "$sym_name $region attr-dict-with-keyword",
  });
}

acc.op("routine", {
  summary: "Says that a function may be called on the device, and at which level of parallelism.",
  properties: {
    sym_name: SymbolNameProp,
    func_name: SymbolRefProp,
    bindIdName: optional(SymbolRefArrayProp),
    bindStrName: optional(StringArrayProp),
    bindIdNameDeviceType: DeviceTypes,
    bindStrNameDeviceType: DeviceTypes,
    gang: DeviceTypes,
    gangDim: optional(I64ArrayProp),
    gangDimDeviceType: DeviceTypes,
    worker: DeviceTypes,
    vector: DeviceTypes,
    seq: DeviceTypes,
    nohost: UnitProp,
    implicit: UnitProp,
  },
  traits: [IsolatedFromAbove],
  format: `$sym_name \`func\` \`(\` $func_name \`)\` ${anyOrder(
    "`bind` `(` custom<BindNames>($bindIdName, $bindStrName, $bindIdNameDeviceType, $bindStrNameDeviceType) `)`",
    "`gang` `` custom<RoutineGang>($gang, $gangDim, $gangDimDeviceType)",
    ...["worker", "vector", "seq"].map((level) => `\`${level}\` custom<Devices>($${level})`),
    "`nohost` $nohost",
    "`implicit` $implicit",
  )} attr-dict-with-keyword`,
  directives: DEVICE_DIRECTIVES,
  verify({ op }) {
    const levels = [["gang", "gangDimDeviceType"], ["worker"], ["vector"], ["seq"]];
    const countFor = (device: string): number =>
      levels.filter((names) => names.some((name) => devicesIn(op, name).includes(device))).length;
    return firstProblem(DeviceType.choices!, (device) => {
      if (countFor(device) + (device === "none" ? 0 : countFor("none")) <= 1) return undefined;
      const where = device === "none" ? "" : ` for device_type \`${device}\``;
      return op.error(`only one of \`gang\`, \`worker\`, \`vector\`, \`seq\` can be present at the same time${where}`);
    });
  },
});
