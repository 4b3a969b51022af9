import { serveJobs } from "../../fuzz/campaign/workers";

serveJobs();
