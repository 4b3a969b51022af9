import "./data-clauses";
import { acc } from "./dialect";
import "./loop";
import { needsGenericForm } from "./parallel-lists";
import "./patterns";
import "./recipes";

for (const kind of acc.ops.values()) kind.needsGenericForm = needsGenericForm;

export { acc };
