export { applyConversion, conversion, type ConversionPattern } from "./driver";
export type { ConversionRewriter } from "./rewriter";
export { ConversionTarget } from "./target";
export { TypeConverter } from "./type-converter";
