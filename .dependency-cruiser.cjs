const PARTS = "^(cli|lit|filecheck|mlir-core|fuzz|support)/";

/** `folder` may import itself, support and `allowed`, and no other part. */
const onlyImports = (folder, ...allowed) => ({
  name: `${folder}-imports`,
  severity: "error",
  from: { path: `^${folder}/` },
  to: { path: PARTS, pathNot: `^(${[folder, "support", ...allowed].join("|")})/` },
});

const never = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    onlyImports("support"),
    onlyImports("filecheck"),
    onlyImports("lit", "filecheck"),
    onlyImports("mlir-core", "filecheck/expect"),
    onlyImports("fuzz", "mlir-core"),
    never("only-opt-checks-expectations", { path: "^mlir-core/(?!opt/)" }, { path: "^filecheck/" }),
    never(
      "core-names-no-dialect",
      { path: "^mlir-core/(ir|builtin|define|text|bytecode|rewrite|pass|transforms|interfaces)/" },
      { path: "^mlir-core/(dialects|conversions|interpreter|translate|opt)/" },
    ),
    never(
      "the-judge-shares-no-folds",
      { path: "^mlir-core/(interpreter/|dialects/[^/]+/semantics)" },
      { path: "^mlir-core/(rewrite/|transforms/|dialects/[^/]+/(folds|patterns))" },
    ),
    never("no-run-time-cycles", { path: PARTS }, { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } }),
    never("no-missing-modules", {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsConfig: { fileName: "tsconfig.json" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "default"] },
  },
};
