// An open dialect: tests use its ops as producers and consumers that no pass may touch.
import { defineDialect } from "../../define";
import type { Problem } from "../../ir/diagnostic";
import type { NamedAttribute } from "../../ir/dictionary";
import type { Operation } from "../../ir/operation";

/** As in LLVM's test dialect, one name is always wrong, so that a test can see that attributes are verified. */
function verifyAttribute(op: Operation, [name]: NamedAttribute): Problem {
  return name === "test.invalid_attr" ? op.error(`invalid to use '${name}'`) : undefined;
}

export const test = defineDialect("test", {
  summary: "Accepts any op in generic form.",
  isOpen: true,
  verifyOpAttribute: verifyAttribute,
  verifySignatureAttribute: verifyAttribute,
});
