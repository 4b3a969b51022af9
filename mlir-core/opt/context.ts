// A context that knows the dialects of the bundled compiler.
import { BUNDLED_DIALECTS } from "../dialects/registry";
import { Context } from "../ir/context";
import { TEXT_FORMATTER } from "../text/print";

export function createBundledContext(): Context {
  return new Context(BUNDLED_DIALECTS, TEXT_FORMATTER);
}
