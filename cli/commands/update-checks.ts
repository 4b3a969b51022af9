import { updateChecksCommand } from "../../lit/author/update-command";
import type { Tool } from "../../support/tool";
import { loadBundle } from "../host/load-bundle";

export default updateChecksCommand((command) => loadBundle<{ default: Tool }>(`commands/${command}`).default);
