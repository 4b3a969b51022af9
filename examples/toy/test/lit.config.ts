import { defineConfig } from "litkit/lit";
import { TOOLS } from "../src/tools";

export default defineConfig({
  name: "toy",
  suffixes: [".toy", ".mlir"],
  tools: TOOLS,
  substitutions: { "%optimize": "--inline --toy-infer-shapes --canonicalize --cse" },
  bundledCompiler: true,
});
