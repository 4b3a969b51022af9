export { shims as default } from "../../lit/tools/shims";
