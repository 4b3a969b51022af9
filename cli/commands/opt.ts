// `litkit opt`: mlir-opt, with the bundled dialects and passes.
import { BUNDLED_DIALECTS } from "../../mlir-core/dialects/registry";
import { BUNDLED_PASSES } from "../../mlir-core/opt/passes";
import { createOptTool } from "../../mlir-core/opt/tool";

export default createOptTool({ name: "opt", dialects: BUNDLED_DIALECTS, passes: BUNDLED_PASSES });
