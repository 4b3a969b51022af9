// Gives one of litkit's commands as a tool.
import type { Tool } from "../../support/tool";
import { loadBundle } from "./load-bundle";
import { linkOpt, loadPart } from "./parts";

export function loadCommand(name: string): Tool {
  return name === "opt" ? linkOpt(loadPart) : loadBundle<{ default: Tool }>(`commands/${name}`).default;
}
