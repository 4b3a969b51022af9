// What is built as dist/commands/opt.js: the way to the parts that hold cli/commands/opt.ts.
import { linkOpt, loadPart } from "./parts";

export default linkOpt(loadPart);
