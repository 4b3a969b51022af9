// MLIR's bytecode, versions 0 to 6.
export { readBytecode } from "./read/file";
export { writeBytecode, type WriteOptions } from "./write/file";
