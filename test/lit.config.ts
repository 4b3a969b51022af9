import { defineConfig } from "../lit/config/define";

export default defineConfig({
  name: "litkit",
  suffixes: [".mlir"],
  excludes: ["Inputs", "fixtures"],
  bundledCompiler: true,
  environment: { FILECHECK_OPTS: "--allow-unused-prefixes=false", NODE_V8_COVERAGE: process.env.NODE_V8_COVERAGE },
  timeout: 120,
});
