import { defineConfig } from "litkit/lit";

export default defineConfig({ suffixes: [".mlir"], bundledCompiler: true });
