// Reproducers: IR with the pipeline to run on it, which is kept among the file's external resources.
import { type ByteString, decodeUtf8, encodeUtf8 } from "../../support/bytes";
import { Diagnostic } from "../ir/diagnostic";
import type { Operation } from "../ir/operation";
import type { ExternalResources, ResourceValue } from "../ir/resources";
import { printOperation, type PrintOptions } from "../text/print";
import { ancestry, describeOp } from "./dump";
import type { Instrument } from "./manager";
import { formatPipeline, type PassStep, type Pipeline, type Step } from "./pipeline";

const GROUP = "mlir_reproducer";

export interface ReproducerOptions {
  readonly verifiesEach: boolean;
  readonly printOptions: PrintOptions;
}

export function formatReproducer(op: Operation, pipeline: Step, options: ReproducerOptions): ByteString {
  const settings = new Map<ByteString, ResourceValue>([
    ["pipeline", encodeUtf8(formatPipeline(pipeline))],
    ["disable_threading", false],
    ["verify_each", options.verifiesEach],
  ]);
  return printOperation(op, {
    ...options.printOptions,
    localScope: false,
    externalResources: new Map([[GROUP, settings]]),
  });
}

/** Takes a reproducer's settings out of `resources`. Undefined if they name no pipeline. */
export function takeReproducer(resources: ExternalResources): { pipeline: string; verifiesEach?: boolean } | undefined {
  const settings = resources.get(GROUP);
  const pipeline = settings?.get("pipeline");
  const verifiesEach = settings?.get("verify_each");
  resources.delete(GROUP);
  if (typeof pipeline !== "string") return undefined;
  return { pipeline: decodeUtf8(pipeline), verifiesEach: typeof verifiesEach === "boolean" ? verifiesEach : undefined };
}

export interface CrashOptions extends ReproducerOptions {
  /** Whether the reproducer has only the failing pass, and the IR as that pass found it. */
  readonly isLocal: boolean;
  /** What the error calls the file. */
  readonly path: string;
  readonly save: (text: ByteString) => void;
}

/** Saves a reproducer when the first pass fails or crashes. */
export class CrashRecorder implements Instrument {
  /** One for each running pass if they are local, and else one for the whole run. */
  private readonly texts: ByteString[];
  private hasSaved = false;

  constructor(
    private readonly root: Operation,
    pipeline: Pipeline,
    private readonly options: CrashOptions,
  ) {
    this.texts = options.isLocal ? [] : [formatReproducer(root, pipeline, options)];
  }

  beforePass(step: PassStep, op: Operation): void {
    if (!this.options.isLocal) return;
    const alone = ancestry(op).reduceRight<Step>((inner, { name }) => ({ anchor: name, steps: [inner] }), step);
    this.texts.push(formatReproducer(this.root, alone, this.options));
  }

  afterPass({ pass }: PassStep, op: Operation, succeeded: boolean): void {
    const { isLocal, path, save } = this.options;
    const text = isLocal ? this.texts.pop()! : this.texts[0];
    if (succeeded || this.hasSaved) return;
    this.hasSaved = true;
    save(text);
    const run = `\`${pass.title}\` on ${describeOp(op)}`;
    const { location, context } = op;
    const error = new Diagnostic(
      "error",
      location,
      "Failures have been detected while processing an MLIR pass pipeline",
    );
    const saved = `reproducer generated at \`${encodeUtf8(path)}\``;
    context.report(error.note(`Pipeline failed while executing ${isLocal ? run : `[${run}]`}: ${saved}`));
  }
}
