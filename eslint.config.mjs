import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist", "coverage", "**/Output"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      // Text is bytes here, so patterns name control characters on purpose.
      "no-control-regex": "off",
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      // `require` inside a function is how commands, dialects and libraries load on first use.
      "@typescript-eslint/no-require-imports": "off",
    },
  },
  {
    files: ["**/*.{js,mjs,cjs}"],
    rules: { "no-undef": "off" },
  },
  {
    files: ["{cli,lit,filecheck,mlir-core,fuzz,support,scripts,bench}/**/*.ts"],
    rules: {
      "no-console": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    // Tools run inside long-lived workers, so they get their streams and environment as arguments.
    files: ["{filecheck,mlir-core}/**/*.ts"],
    rules: { "no-restricted-globals": ["error", "process"] },
  },
);
