import { defineConfig } from "litkit/lit";

export default defineConfig({
  name: "calc",
  suffixes: [".calc"],
  tools: { calc: "../src/calc.ts" },
  timeout: 30,
});
