export { updateChecks as default } from "../../lit/author/update-command";
