// The bundled compiler, or one built from the user's own dialects and passes, run in this process.
import { type Diagnostic, ReportedError } from "../../mlir-core/ir/diagnostic";
import type { Operation } from "../../mlir-core/ir/operation";
import { runPipeline } from "../../mlir-core/pass/manager";
import { configurePass } from "../../mlir-core/pass/parse-pipeline";
import { nestUnder, type PassStep } from "../../mlir-core/pass/pipeline";
import { type ByteString, decodeUtf8 } from "../../support/bytes";
import { describeError } from "../../support/files";
import { UserError } from "../../support/tool";
import { type Breakdown, type Caps, type Compiler, hang, type Reply, type Request } from "./compiler";
import { createContext, type Language, readModule, writeModule } from "./language";
import { mapWithinTime } from "./watchdog";

const HASTY_MS = 500;

export class InProcessCompiler implements Compiler {
  readonly batchSize = 1;
  /** Until then there is nothing to gain by haste. */
  private hasHung = false;
  private readonly configured = new Map<string, PassStep>();

  constructor(
    private readonly language: Language,
    private readonly caps: Caps,
  ) {
    // A module that the watchdog stops while it loads stays broken, so all are loaded before it starts.
    const { dialects, passes, semantics } = language;
    for (const load of [dialects, passes, semantics].flatMap((registry) => Object.values<() => unknown>(registry)))
      load();
  }

  run(inputs: readonly ByteString[], request: Request): Promise<Reply[]> {
    const work = (input: ByteString): Reply => this.compile(input, request);
    const replies = mapWithinTime(inputs, this.limitMs(request.isHasty), work, hang(this.caps));
    this.hasHung ||= replies.some(({ kind }) => kind === "hang");
    return Promise.resolve(replies);
  }

  limitMs(isHasty = false): number {
    return Math.min(this.caps.timeoutSeconds * 1000, isHasty && this.hasHung ? HASTY_MS : Infinity);
  }

  /** Changes `module`, and verifies it after each pass. Throws a `ReportedError` if that fails. */
  transform(module: Operation, passes: readonly string[], verifiesEach = true): void {
    const registry = this.language.passes;
    for (const pass of passes) {
      const steps = [nestUnder(module.name, this.configure(pass))];
      let error: Diagnostic | undefined;
      const { context } = module;
      const { onDiagnostic } = context;
      // Named first: V8 puts an arrow that is assigned to a property into its old space, and the module would follow.
      const keepFirstError = (diagnostic: Diagnostic): void => {
        if (diagnostic.severity === "error") error ??= diagnostic;
      };
      context.onDiagnostic = keepFirstError;
      try {
        if (!runPipeline({ anchor: module.name, steps }, module, { passes: registry, verifiesEach }))
          throw new ReportedError(error!);
      } finally {
        context.onDiagnostic = onDiagnostic;
      }
    }
  }

  private configure(pass: string): PassStep {
    let step = this.configured.get(pass);
    if (step) return step;
    const [name, options = ""] = pass.split(/=(.*)/s);
    if (!Object.hasOwn(this.language.passes, name)) throw new UserError(`there is no pass '${name}'`);
    this.configured.set(pass, (step = configurePass(this.language.passes, name, options)));
    return step;
  }

  private compile(input: ByteString, { passes = [], form, showsLocations = false, skipsVerifier }: Request): Reply {
    try {
      const module = readModule(createContext(this.language), input);
      this.transform(module, passes, !skipsVerifier);
      return { kind: "output", text: writeModule(module, form, showsLocations) };
    } catch (error) {
      if (error instanceof ReportedError) return { kind: "refused", detail: decodeUtf8(error.message) };
      return error instanceof UserError ? { kind: "refused", detail: error.message } : crashFrom(error);
    }
  }
}

/** Names the function that threw, but not its line, so that the name outlives edits. */
function crashFrom(error: unknown): Breakdown {
  const frames = (error instanceof Error ? (error.stack ?? "") : "").match(/^ +at .*/gm) ?? [];
  const message = describeError(error).split("\n")[0];
  const overflows = message.includes("call stack");
  const place = overflows ? undefined : frames.map((frame) => /at ([^/(]+) \((?!<anon)/.exec(frame)?.[1]).find(Boolean);
  const headline = message.replace(/\d+/g, "N").slice(0, 100) + (place ? ` in ${place}` : "");
  return { kind: "crash", detail: [headline, ...frames].join("\n") };
}
