export { verify as default } from "../../filecheck/expect/verify-tool";
