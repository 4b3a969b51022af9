import { serveJobs } from "../../fuzz/campaign/workers";
import { setV8Flags, WIDE_JOB_FLAGS } from "../../support/v8-tuning";

setV8Flags(WIDE_JOB_FLAGS);
serveJobs();
