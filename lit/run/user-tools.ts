// Calls the tools that configs register, and keeps what one test does to its thread from the next.
import { createHook } from "node:async_hooks";
import { describeError } from "../../support/files";
import type { Tool, ToolIO } from "../../support/tool";
import type { ConfigArguments, Isolation } from "../config/define";
import type { ToolReference } from "../config/model";
import { loadTool, toolIn } from "../config/modules";
import { ScriptError } from "../script/script-error";
import { FreshModules } from "./fresh-modules";
import { remember } from "../../support/collections";

const CLASSES = [Object, Function, Array, String, Number, BigInt, Map, Set, RegExp, Date, Error, Promise, Buffer];
const SHARED: readonly object[] = [
  ...[globalThis, Math, JSON, Reflect, console],
  ...CLASSES.flatMap((type) => [type, type.prototype as object]),
];
/** Babel sets these when it first compiles a module. */
const STACK_SETTINGS: readonly (string | symbol)[] = ["stackTraceLimit", "prepareStackTrace"];

/** All that a tool could store in the thread's globals, as a list to compare. */
function describeGlobals(lazy: ReadonlySet<string | symbol>): unknown[] {
  const found: unknown[] = [JSON.stringify(process.env), process.exitCode];
  for (const event of process.eventNames()) found.push(event, process.listenerCount(event));
  for (const object of SHARED) {
    for (const key of Reflect.ownKeys(object)) {
      const isIgnored = object === globalThis ? lazy.has(key) : object === Error && STACK_SETTINGS.includes(key);
      if (!isIgnored) found.push(key, Object.getOwnPropertyDescriptor(object, key)!.value);
    }
  }
  return found;
}

export class UserTools {
  private readonly kept = new Map<string, Promise<Tool>>();
  private readonly fresh = new Map<string, FreshModules>();
  /** Node turns these globals from getters into values on their first use. */
  private readonly lazy = new Set(
    Reflect.ownKeys(globalThis).filter((key) => Object.getOwnPropertyDescriptor(globalThis, key)!.get),
  );
  /** The globals before the running test's first call. */
  private before: unknown[] | undefined;
  private mustRetire = false;
  private readonly timers: NodeJS.Timeout[] = [];
  private readonly timerWatch = createHook({
    init: (_id, type, _trigger, resource) => void (type === "Timeout" && this.timers.push(resource as NodeJS.Timeout)),
  });

  constructor(private readonly given: ConfigArguments) {}

  async call(reference: ToolReference, isolation: Isolation, argv: readonly string[], io: ToolIO): Promise<number> {
    this.mustRetire ||= isolation === "worker";
    if (isolation === "modules") {
      this.before ??= describeGlobals(this.lazy);
      this.timerWatch.enable();
    }
    try {
      const tool = (isolation === "modules" && (await this.loadAfresh(reference))) || (await this.loadOnce(reference));
      return await tool(argv, io);
    } finally {
      this.timerWatch.disable();
    }
  }

  /** Ends a test. Returns whether the thread is fit for another. */
  finishTest(): boolean {
    const { before } = this;
    this.before = undefined;
    // A timer, a child or a request that is left could fail during another test.
    const isBusy = process.getActiveResourcesInfo().some((kind) => kind !== "MessagePort" && kind !== "CloseReq");
    // Timers that are unreferenced are not in that list.
    for (const timer of this.timers.splice(0)) clearTimeout(timer);
    if (isBusy || this.mustRetire) return false;
    if (!before) return true;
    const after = describeGlobals(this.lazy);
    return after.length === before.length && after.every((value, i) => Object.is(value, before[i]));
  }

  private async loadAfresh(reference: ToolReference): Promise<Tool | undefined> {
    const { file } = reference;
    try {
      return await toolIn(remember(this.fresh, file, () => new FreshModules(file)).load(), reference, this.given);
    } catch {
      // The ordinary loader then loads it for this test alone, or says what is wrong with it.
      this.mustRetire = true;
      return undefined;
    }
  }

  private loadOnce(reference: ToolReference): Promise<Tool> {
    return remember(this.kept, JSON.stringify(reference), () => loadTool(reference, this.given)).catch(
      (error: unknown) => Promise.reject(new ScriptError(describeError(error))),
    );
  }
}
