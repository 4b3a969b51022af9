// MLIR's bytecode, versions 0 to 6.
export { type BytecodeFile, readBytecode, type ReadOptions } from "./read/file";
export { isBytecode } from "./format";
export { writeBytecode, type WriteOptions } from "./write/file";
