// From the ops at the top of a file, text or bytecode, to the one op that stands for the file.
import type { Block } from "../../ir/block";
import { Diagnostic } from "../../ir/diagnostic";
import type { Location } from "../../ir/location";
import { Operation } from "../../ir/operation";
import { Region } from "../../ir/region";

const MODULE = "builtin.module";

/** With `implicitModule`, anything but one module is wrapped in a module at `location`. */
export function toTopLevelOp(block: Block, location: Location, implicitModule: boolean): Operation {
  const only = block.firstOp === block.lastOp ? block.firstOp : undefined;
  if (only && (!implicitModule || only.name === MODULE)) {
    block.remove(only);
    return only;
  }
  if (!implicitModule) {
    const message = `source must contain a single top-level operation, found: ${block.operations.length}`;
    throw new Diagnostic("error", location, message).report();
  }
  const region = new Region();
  region.insert(block);
  return new Operation({ kind: location.context.opKind(MODULE), location, regions: [region] });
}
