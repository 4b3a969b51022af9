export { init as default } from "../../lit/tools/init";
