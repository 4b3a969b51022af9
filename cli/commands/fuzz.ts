import { join } from "node:path";
import { fuzzCommand } from "../../fuzz/campaign/command";
import { distFolder } from "../host/load-bundle";

const litkit = [process.execPath, join(distFolder(), "litkit.js")];

export default fuzzCommand({ litkit, workerScript: join(distFolder(), "workers/fuzz.js") });
