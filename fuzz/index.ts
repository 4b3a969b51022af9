// `litkit/fuzz`: programs for property tests, and campaigns on a compiler of one's own.
export { damaged, type Extension, programs } from "./arbitraries";
export type { Body, OpGenerator } from "./generate/body";
export type { ProgramOptions } from "./generate/program";
export { fuzz, type FuzzFinding, type FuzzOptions, type FuzzResult } from "./library";
