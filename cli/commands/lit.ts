export { lit as default } from "../../lit/command";
