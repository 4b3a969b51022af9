// The ml_program dialect, with its one type and its one attribute.
import { defineDialect, TypeParam } from "../../define";

export const mlProgram = defineDialect("ml_program", {
  summary: "The functions, graphs and global state of a machine-learning program.",
});

export const TokenType = mlProgram.type("token", {
  summary: "Orders the ops of a graph that have effects.",
  description: "Token for establishing execution ordering in a graph",
});

export const ExternAttr = mlProgram.attribute("extern", {
  summary: "Stands for a global's first value, which is stored elsewhere.",
  parameters: { type: TypeParam },
  alias: () => "extern",
});
