// The dialects of the bundled compiler. Each loads on first use.
import type { DialectRegistry } from "../ir/dialect";

export const BUNDLED_DIALECTS: DialectRegistry = {};
