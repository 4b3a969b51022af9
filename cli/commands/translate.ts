export { translate as default } from "../../mlir-core/opt/translate";
