// The pass that forgets where ops came from.
import { walk } from "../ir/walk";
import { definePass } from "../pass/pass";

export const stripDebugInfo = definePass({
  name: "strip-debuginfo",
  title: "StripDebugInfo",
  summary: "Makes the location of every op and block argument unknown.",
  run(root, { context: { unknownLocation } }) {
    walk(root, (op) => {
      op.location = unknownLocation;
      for (const block of op.regions.flatMap((region) => region.blocks)) {
        for (const argument of block.arguments) argument.argumentLocation = unknownLocation;
      }
    });
  },
});
