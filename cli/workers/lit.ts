// Where a test worker starts. Node loads this file with no code cache, so it holds only the way to the rest.
import type { Tool } from "../../support/tool";
import { loadBundle } from "../host/load-bundle";

const { serveTests } = loadBundle<typeof import("./lit-tests")>("workers/lit-tests");
serveTests((command) => loadBundle<{ default: Tool }>(`commands/${command}`).default);
