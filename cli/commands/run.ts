export { run as default } from "../../mlir-core/opt/run";
