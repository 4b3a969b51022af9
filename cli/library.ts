// The four entry points share one bundle, so that `litkit/fuzz` knows the classes of a dialect made with `litkit/mlir`.
export const ENTRY_POINTS = {
  lit: (): object => require("../lit"),
  filecheck: (): object => require("../filecheck"),
  mlir: (): object => require("../mlir-core"),
  fuzz: (): object => require("../fuzz"),
};
