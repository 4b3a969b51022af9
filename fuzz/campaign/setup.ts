// Checks made before a campaign starts, so that a wrong call is not taken for a compiler without faults.
import { UserError } from "../../support/tool";
import type { Compiler } from "../compilers/compiler";
import type { Target } from "../oracles/oracle";
import { DEFAULT_PASSES } from "../oracles/targets";
import type { Counts, Settings } from "./job";

export const DEFAULT_SETTINGS = {
  ops: [],
  corpus: [],
  tracksCoverage: false,
  timeoutSeconds: 5,
  memoryMegabytes: 2048,
  shrinkSeconds: 20,
} as const satisfies Partial<Settings>;

/** Says why the compiler refuses the empty module under `passes`, if it does. */
async function refusalOf(compiler: Compiler, passes: readonly string[]): Promise<string | undefined> {
  const [reply] = await compiler.run(["module {}\n"], { passes });
  return reply.kind === "refused" ? reply.detail : undefined;
}

/** The passes to run. The compiler must have all that the user `asked` for, and `note` is told of others that it lacks. */
export async function choosePasses(
  target: Target,
  asked: readonly string[],
  compiler: Compiler,
  note: (text: string) => void,
): Promise<readonly string[]> {
  if (asked.length > 0 && target !== "pipeline") throw new UserError("only the pipeline target takes passes");
  const unusable = await refusalOf(compiler, []);
  if (unusable !== undefined) throw new UserError(`the compiler does not accept an empty module: ${unusable}`);
  const isOptional = target === "pipeline" && asked.length === 0;
  const wanted = isOptional ? DEFAULT_PASSES : target === "canonicalize" ? [target] : asked;
  const missing: string[] = [];
  for (const pass of wanted) {
    const refusal = await refusalOf(compiler, [pass]);
    if (refusal !== undefined && !isOptional) throw new UserError(`the compiler does not run --${pass}: ${refusal}`);
    if (refusal !== undefined) missing.push(pass);
  }
  if (isOptional && missing.length === wanted.length)
    throw new UserError("the compiler has none of the usual passes: name its own with --pass");
  if (missing.length > 0) note(`The compiler does not have these passes: ${missing.join(", ")}`);
  return wanted.filter((pass) => !missing.includes(pass));
}

export function requireSomeChecked({ passed, failed, rejected, undecided }: Counts): void {
  if (passed + failed > 0) return;
  throw new UserError(`nothing was checked: ${rejected} inputs were rejected, and ${undecided} could not be judged`);
}
