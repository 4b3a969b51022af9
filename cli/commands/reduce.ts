export { reduce as default } from "../../fuzz/reduce/command";
