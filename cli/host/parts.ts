// Runs `opt`, which is built in parts (scripts/build-parts.ts), so that a run reads only the code that it needs.
import type { Tool } from "../../support/tool";
import { loadBundle } from "./load-bundle";

export const OPT_FILE = "cli/commands/opt.ts";
/** The part that every run needs. */
export const CORE = "core";

/** The source files of a part that others import, each run on first use. */
type Files = Readonly<Record<string, () => object>>;

/** What a part's bundle exports. It finds other parts, and Node's modules, through `require`. */
export type Part = (require: (id: string) => unknown, module: { exports?: { files: Files } }) => void;

/** What stands in `require(...)` for a source file in another part. */
export const idInPart = (part: string, file: string): string => `part:${part}:${file}`;

export const loadPart = (name: string): Part => loadBundle<Part>(`parts/${name}`);

export function linkOpt(load: (name: string) => Part): Tool {
  const parts = new Map<string, Files>();
  const exported = new Map<string, unknown>();
  const filesOf = (name: string): Files => {
    if (!parts.has(name)) {
      const module: Parameters<Part>[1] = {};
      load(name)(link, module);
      parts.set(name, module.exports!.files);
    }
    return parts.get(name)!;
  };
  const link = (wanted: string): unknown => {
    if (!exported.has(wanted)) {
      const [scheme, part, file] = wanted.split(":");
      exported.set(wanted, scheme === "part" ? filesOf(part)[file]() : require(wanted));
    }
    return exported.get(wanted);
  };
  return (link(idInPart(CORE, OPT_FILE)) as { default: Tool }).default;
}
