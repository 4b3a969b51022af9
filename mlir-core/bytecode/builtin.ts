// Finds the codec of a dialect. The builtin dialect's is here, since the core names no dialect's definition.
import type { Context } from "../ir/context";
import { BUILTIN_ATTRIBUTES } from "./builtin-attributes";
import { BUILTIN_TYPES } from "./builtin-types";
import { BytecodeCodec, type Codec } from "./codec";

const BUILTIN: Codec = { attributes: BUILTIN_ATTRIBUTES, types: BUILTIN_TYPES };

export function codecOf(context: Context, dialectName: string): Codec | undefined {
  return dialectName === "builtin" ? BUILTIN : BytecodeCodec.of(context.loadDialect(dialectName));
}
