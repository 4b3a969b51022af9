// Spreads jobs over machines, with BullMQ on Redis. A job is data that names work; it is never a command.
import { describeError } from "./files";
import { whenAborted } from "./interrupt";
import { text } from "./options";
import { UserError } from "./tool";

export const QUEUE_OPTIONS = {
  queue: text("The Redis server through which `litkit worker` processes take the work.", undefined, {
    valueName: "URL",
  }),
  "queue-name": text("Keeps projects that share a server apart.", "litkit", { valueName: "NAME" }),
};

export interface JobQueue {
  /**
   * Calls `receive` exactly once for each payload, with its result. A job that no worker could do goes to `refused`
   * instead, which by default ends the whole submission.
   */
  submit(
    kind: string,
    payloads: readonly unknown[],
    receive: (index: number, result: unknown) => void,
    refused?: (index: number, reason: string) => void,
  ): Promise<void>;
  /** Withdraws the jobs that still wait. */
  close(): Promise<void>;
}

/** `run` is the same for all the jobs that one command submits. */
export type JobHandler = (kind: string, payload: unknown, run: string) => Promise<unknown>;

const FORMAT_VERSION = 1;
const CONNECT_MILLISECONDS = 3000;
const CHECK_MILLISECONDS = 3000;
const PING_MILLISECONDS = 10_000;
/** Few enough that a command which is killed leaves little work behind. */
const MAX_OUTSTANDING = 512;
/** A killed worker's jobs go to another when their locks run out. */
const LOCKING = { lockDuration: 5000, stalledInterval: 1000, maxStalledCount: 3 };

type Libraries = typeof import("bullmq") & Pick<typeof import("ioredis"), "Redis">;

interface Server extends Libraries {
  readonly connection: import("bullmq").RedisOptions;
  /** Reports a lost server as such, whatever `work` makes of it. */
  guard<T>(work: Promise<T>): Promise<T>;
  disconnect(): void;
}

function loadLibraries(): Libraries {
  try {
    return {
      ...(require("bullmq") as typeof import("bullmq")),
      Redis: (require("ioredis") as typeof import("ioredis")).Redis,
    };
  } catch {
    throw new UserError("--queue needs the optional packages bullmq and ioredis: npm install bullmq ioredis");
  }
}

/** BullMQ waits in silence for a server that is gone, so a connection of our own watches it. */
async function connect(url: string, name: string): Promise<Server> {
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (!address?.host || !/^rediss?:$/.test(address.protocol))
    throw new UserError("--queue needs a URL such as redis://HOST:PORT");
  if (!/^[\w.-]+$/.test(name)) throw new UserError("--queue-name takes letters, digits, '.', '_' and '-'");
  const libraries = loadLibraries();
  const connection = { url, retryStrategy: () => null, connectTimeout: CONNECT_MILLISECONDS };
  const watcher = new libraries.Redis(url, { ...connection, lazyConnect: true });
  let cause = "the connection was closed";
  let timer: NodeJS.Timeout | undefined;
  const lost = new Promise<never>((_, reject) => {
    // The URL may hold a password.
    const fail = (): void => reject(new UserError(`cannot reach Redis at ${address.host}: ${cause}`));
    const expectAnswerWithin = (milliseconds: number): void => {
      clearTimeout(timer);
      timer = setTimeout(() => ((cause = "it does not answer"), fail()), milliseconds);
    };
    const ping = (): void => {
      if (watcher.status !== "ready") return;
      expectAnswerWithin(PING_MILLISECONDS);
      watcher.ping().then(() => {
        clearTimeout(timer);
        timer = setTimeout(ping, CHECK_MILLISECONDS).unref();
      }, fail);
    };
    expectAnswerWithin(CONNECT_MILLISECONDS);
    watcher
      .on("error", (error) => (cause = describeError(error)))
      .on("end", fail)
      .on("ready", ping);
  });
  const disconnect = (): void => {
    clearTimeout(timer);
    if (watcher.status !== "end") watcher.disconnect();
  };
  const guard = <T>(work: Promise<T>): Promise<T> =>
    Promise.race([
      lost,
      work.catch(async (error: unknown) => {
        if (error instanceof UserError) throw error;
        await watcher.ping().catch(() => lost);
        throw new UserError(`Redis at ${address.host}: ${describeError(error)}`);
      }),
    ]);
  await guard(watcher.connect()).catch((error: unknown) => {
    disconnect();
    throw error;
  });
  return { ...libraries, connection, guard, disconnect };
}

const ignore = (): void => {};

/** `note` hears when there is work but no worker. */
export async function openQueue(
  url: string,
  name: string,
  note: (message: string) => void = ignore,
): Promise<JobQueue> {
  const { Queue, QueueEvents, connection, guard, disconnect } = await connect(url, name);
  const queue = new Queue(name, { connection }).on("error", ignore);
  // Reading from the start, no result can come before the reader does.
  const events = new QueueEvents(name, { connection, lastEventId: "0" }).on("error", ignore);
  const run = crypto.randomUUID();
  const outstanding = new Map<
    string,
    { resubmit(): Promise<unknown>; settle(result: unknown, reason?: string): void }
  >();
  let submitted = 0;
  let closed = false;
  events.on("completed", ({ jobId, returnvalue }) => outstanding.get(jobId)?.settle(returnvalue));
  events.on("failed", ({ jobId, failedReason }) => outstanding.get(jobId)?.settle(undefined, failedReason));

  let noted = false;
  /** The oldest job may have ended with its event lost, when the stream was trimmed or the server flushed. */
  async function checkProgress(): Promise<void> {
    const [id] = outstanding.keys();
    if (id === undefined) return;
    if (!noted && (await queue.getWorkersCount()) === 0) {
      noted = true;
      note(`waiting for a worker: start \`litkit worker\` with the same --queue and --queue-name`);
    }
    if ((await queue.getJobState(id)) === "unknown" && !closed) await outstanding.get(id)?.resubmit();
  }
  const checker = setInterval(() => void checkProgress().catch(ignore), CHECK_MILLISECONDS);

  const submit: JobQueue["submit"] = (kind, payloads, receive, refused) =>
    new Promise<void>((resolve, reject) => {
      let [next, done] = [0, 0];
      const makeJob = (index: number): Parameters<typeof queue.addBulk>[0][number] => {
        const opts = { jobId: `${run}-${submitted++}`, removeOnComplete: true, removeOnFail: true };
        const job = { name: kind, data: { version: FORMAT_VERSION, run, payload: payloads[index] }, opts };
        const settle = (result: unknown, reason?: string): void => {
          outstanding.delete(opts.jobId);
          done++;
          try {
            if (reason === undefined) receive(index, result);
            else if (refused) refused(index, reason);
            else throw new UserError(`a worker could not do its job: ${reason}`);
            topUp();
          } catch (error) {
            reject(error);
          }
        };
        outstanding.set(opts.jobId, { settle, resubmit: () => queue.addBulk([job]) });
        return job;
      };
      const topUp = (): void => {
        if (done === payloads.length) resolve();
        if (closed || next - done > MAX_OUTSTANDING / 2) return;
        const jobs = [];
        while (next < payloads.length && next - done < MAX_OUTSTANDING) jobs.push(makeJob(next++));
        if (jobs.length > 0) queue.addBulk(jobs).catch(reject);
      };
      topUp();
    });

  let closing: Promise<void> | undefined;
  async function close(): Promise<void> {
    closed = true;
    clearInterval(checker);
    const ids = [...outstanding.keys()];
    outstanding.clear();
    await guard(Promise.allSettled(ids.map((id) => queue.remove(id)))).catch(ignore);
    await guard(Promise.allSettled([events.close(), queue.close()])).catch(ignore);
    disconnect();
  }
  return { submit: (...given) => guard(submit(...given)), close: () => (closing ??= close()) };
}

export interface ServeOptions {
  readonly concurrency: number;
  /** Ends the serving. Jobs that are under way go to other workers. */
  readonly signal: AbortSignal;
  onReady(): void;
}

export async function serveQueue(url: string, name: string, handle: JobHandler, options: ServeOptions): Promise<void> {
  const { concurrency, signal, onReady } = options;
  const { Worker, connection, guard, disconnect } = await connect(url, name);
  const worker = new Worker<{ version?: unknown; run?: unknown; payload?: unknown } | null>(
    name,
    async ({ name: kind, data }) => {
      if (data?.version !== FORMAT_VERSION) throw new Error("the job comes from another version of litkit");
      const [outcome] = await Promise.allSettled([handle(kind, data.payload, String(data.run))]);
      // Work that was cut short has no result. Left unfinished, it is given to another worker.
      if (signal.aborted) await new Promise(ignore);
      if (outcome.status === "rejected") throw outcome.reason;
      return outcome.value;
    },
    { connection, concurrency, ...LOCKING },
  ).on("error", ignore);
  try {
    await guard(worker.waitUntilReady());
    onReady();
    await guard(whenAborted(signal));
  } finally {
    const closing = worker.close(true);
    await guard(closing).catch(ignore);
    disconnect();
  }
}
