import { executeTest } from "../../lit/run/execute";
import { testServer } from "../../lit/run/worker";

export const serve = testServer(executeTest);
