import { defineConfig } from "../lit/config/define";

export default defineConfig({
  name: "litkit",
  suffixes: [".mlir"],
  excludes: ["Inputs", "fixtures"],
  bundledCompiler: true,
  environment: { FILECHECK_OPTS: "--allow-unused-prefixes=false" },
  timeout: 120,
});
