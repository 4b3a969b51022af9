// What the vector ops do when they run. `vscale` is 1.
import type { DialectSemantics } from "../../interpreter/semantics";
import { ARRANGING } from "./semantics/arranging";
import { COMBINING } from "./semantics/combining";
import { MEMORY } from "./semantics/memory";
import { print } from "./semantics/print";

export default { ...ARRANGING, ...COMBINING, ...MEMORY, print } satisfies DialectSemantics;
