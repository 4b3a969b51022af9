// Reads a pipeline from a JSON file: `{ "version": 1, "steps": [...] }`.
import { dirname, isAbsolute, join, resolve } from "node:path";
import { decodeSavedText, decodeUtf8 } from "../../support/bytes";
import { describeError, readFile } from "../../support/files";
import { UserError } from "../../support/tool";
import { Pipeline, type PipelineStep } from "./pipeline";
import { bundledPipelines, lookUp, type PipelineRegistry } from "./registry";

const VERSION = 1;
/** Files that include each other twice over would make very many. */
const MAX_STEPS = 1000;

/** Each kind of step, by the key that marks it, and the other keys that it may have. */
const STEP_KEYS = { passes: ["name"], schedule: ["name", "entryPoint"], include: [], use: [] } as const;

type Fields = Readonly<Record<string, unknown>>;

function fieldsOf(value: unknown): Fields {
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw new UserError("expected an object");
  return value as Fields;
}

function requireOnly(fields: Fields, keys: readonly string[]): void {
  const unknown = Object.keys(fields).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw new UserError(`unexpected key "${unknown}"; expected only: ${keys.join(", ")}`);
}

/** Puts `place` before the message of whatever goes wrong in `work`. */
function at<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new UserError(`${place}: ${describeError(error)}`);
  }
}

class PipelineReader {
  /** The files that are being read, from the outermost. */
  private readonly open: string[] = [];
  private stepCount = 0;

  constructor(
    private readonly registry: PipelineRegistry,
    private readonly cwd: string,
  ) {}

  private text(path: string): string {
    return decodeUtf8(decodeSavedText(readFile(resolve(this.cwd, path))));
  }

  read(path: string): Pipeline {
    return at(path, () => {
      if (this.open.includes(resolve(this.cwd, path))) throw new UserError("the file includes itself");
      const fields = fieldsOf(JSON.parse(this.text(path)));
      if (fields.version !== VERSION) {
        throw new UserError(`expected "version": ${VERSION}, but found ${JSON.stringify(fields.version) ?? "none"}`);
      }
      requireOnly(fields, ["version", "steps"]);
      if (!Array.isArray(fields.steps)) throw new UserError('expected a list of "steps"');
      this.open.push(resolve(this.cwd, path));
      const parts = fields.steps.map((step, i) => at(`step ${i + 1}`, () => this.step(fieldsOf(step), dirname(path))));
      this.open.pop();
      return new Pipeline(...parts);
    });
  }

  private step(fields: Fields, folder: string): PipelineStep | Pipeline {
    if (++this.stepCount > MAX_STEPS) throw new UserError(`the pipeline has more than ${MAX_STEPS} steps`);
    const kinds = Object.keys(STEP_KEYS) as (keyof typeof STEP_KEYS)[];
    const kind = kinds.find((key) => key in fields);
    if (!kind) throw new UserError(`expected one of the keys: ${kinds.join(", ")}`);
    requireOnly(fields, [kind, ...STEP_KEYS[kind]]);
    const wrong = Object.keys(fields).find((key) => typeof fields[key] !== "string");
    if (wrong) throw new UserError(`"${wrong}" must be a string`);

    const { name, entryPoint } = fields as Partial<Record<string, string>>;
    const value = fields[kind] as string;
    if (kind === "passes") return { name, passes: value };
    if (kind === "use") return lookUp(this.registry, value);
    const fileName = isAbsolute(value) ? value : join(folder, value);
    if (kind === "include") return this.read(fileName);
    return { name, entryPoint, fileName, schedule: at(fileName, () => this.text(fileName)) };
  }
}

export interface ReadPipelineOptions {
  /** Where `"use"` finds pipelines. By default, among the bundled ones. */
  readonly registry?: PipelineRegistry;
  /** Where a relative `path` starts. Paths inside a file start at its own folder. */
  readonly cwd?: string;
}

/** Throws an error that names the file and the step, if they are not valid. */
export function readPipeline(path: string, { registry, cwd = "." }: ReadPipelineOptions = {}): Pipeline {
  return new PipelineReader(registry ?? bundledPipelines(), cwd).read(path);
}
