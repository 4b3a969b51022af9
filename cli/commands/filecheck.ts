export { fileCheck as default } from "../../filecheck/tool";
