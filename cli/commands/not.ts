export { not as default } from "../../lit/tools/not";
