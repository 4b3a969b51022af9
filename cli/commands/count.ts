export { count as default } from "../../lit/tools/count";
