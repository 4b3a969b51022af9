// The pass that spells out named ops.
import { definePass } from "../../pass/pass";
import { applyGreedily } from "../../rewrite/greedy";
import { opPattern } from "../../rewrite/pattern";
import { generalize } from "./builders";
import { Generic } from "./index";
import { Structured } from "./structured";

const spellOut = opPattern(
  Structured,
  (op, rewriter) => op.kind !== Generic && generalize(rewriter, Structured.require(op)) !== op,
);

export const generalizeNamedOps = definePass({
  name: "linalg-generalize-named-ops",
  title: "LinalgGeneralizeNamedOpsPass",
  summary: "Replaces each named structured op with the `linalg.generic` that does the same.",
  dialects: ["linalg"],
  run: (op) => void applyGreedily(op, [spellOut]),
});
