export { fuzz as default } from "../../fuzz/campaign/command";
export { runFuzzJob } from "../../fuzz/campaign/queue";
