// The dialect that mirrors LLVM IR.
import { defineDialect } from "../../define";
import type { DialectOptions } from "../../ir/dialect";

/** The hooks need the dialect's own types, so the files that have those fill them in. */
export const LLVM_OPTIONS: { -readonly [Name in keyof DialectOptions]: DialectOptions[Name] } = {
  summary: "LLVM IR: its types, instructions, intrinsics and metadata.",
};

export const llvm = defineDialect("llvm", LLVM_OPTIONS);
