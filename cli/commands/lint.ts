export { lintCommand as default } from "../../lit/author/lint-command";
