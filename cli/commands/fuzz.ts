export { fuzz as default } from "../../fuzz/campaign/command";
