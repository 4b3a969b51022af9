// Pipes and devices that are given by name, in such a way that Ctrl-C can end the wait for them.
import { closeSync, constants, openSync, statSync, writeSync } from "node:fs";
import type { SpecialFiles } from "../../support/files";
import { readToEnd, whenReady, writeAll } from "./descriptors";

const PENDING = -1;
const FAILED = -2;
const OPEN_IN_THREAD = `
const { path, cell } = require("node:worker_threads").workerData;
try { Atomics.store(cell, 0, require("node:fs").openSync(path)); } catch { Atomics.store(cell, 0, ${FAILED}); }`;

/** Only an open that blocks tells a pipe that has no writer yet from an empty one, so another thread makes it. */
function openPipeToRead(path: string): number {
  const { Worker } = require("node:worker_threads") as typeof import("node:worker_threads");
  const cell = new Int32Array(new SharedArrayBuffer(4)).fill(PENDING);
  const options = { eval: true, execArgv: [], env: {}, stdout: true, stderr: true, trackUnmanagedFds: false };
  new Worker(OPEN_IN_THREAD, { ...options, workerData: { path, cell } }).unref();
  const descriptor = whenReady(() => (Atomics.load(cell, 0) === PENDING ? undefined : cell[0]));
  // What failed there fails here too, with its cause.
  return descriptor === FAILED ? openSync(path, "r") : descriptor;
}

/** Nothing, while a pipe has no reader. */
function tryOpenToWrite(path: string): number | undefined {
  try {
    return openSync(path, constants.O_WRONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENXIO" && statSync(path).isFIFO()) return undefined;
    throw error;
  }
}

export const specialFiles: SpecialFiles = {
  read(path) {
    const descriptor = statSync(path).isFIFO() ? openPipeToRead(path) : openSync(path, "r");
    try {
      return readToEnd(descriptor);
    } finally {
      closeSync(descriptor);
    }
  },
  write(path, data) {
    const descriptor = whenReady(() => tryOpenToWrite(path));
    try {
      writeAll((bytes, offset) => writeSync(descriptor, bytes, offset), data);
    } finally {
      closeSync(descriptor);
    }
  },
};
