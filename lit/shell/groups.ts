// The process groups that a worker has started, kept in shared memory so that they can be killed when it is stuck.
import { readdirSync, readFileSync } from "node:fs";

export const MAX_GROUPS = 256;
const CLOSED = 0;
const SPAWNING = 1;
const FIRST_GROUP = 2;

/** Whether the process or group existed. */
function sendSignal(target: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(target, signal);
  } catch {
    return false;
  }
}

/** Children may have left their parent's group. Linux can still name them; elsewhere this finds none. */
function descendantsOf(roots: readonly number[]): Set<number> {
  const children = new Map<number, number[]>();
  const found = new Set(roots);
  for (const name of process.platform === "linux" ? readdirSync("/proc") : []) {
    try {
      if (!/^\d+$/.test(name)) continue;
      const status = readFileSync(`/proc/${name}/stat`, "latin1");
      const parent = Number(status.slice(status.lastIndexOf(")")).split(" ")[2]);
      children.set(parent, [...(children.get(parent) ?? []), Number(name)]);
    } catch {
      // It has ended meanwhile.
    }
  }
  for (const pid of found) children.get(pid)?.forEach((child) => found.add(child));
  for (const root of roots) found.delete(root);
  return found;
}

export class ProcessGroups {
  constructor(readonly cells = new Int32Array(new SharedArrayBuffer(4 * (FIRST_GROUP + MAX_GROUPS)))) {}

  /** Calls `spawn` and records its child. Returns nothing if the table is closed or full. */
  start<Child extends { readonly pid?: number }>(spawn: () => Child): Child | undefined {
    const slot = this.cells.indexOf(0, FIRST_GROUP);
    Atomics.store(this.cells, SPAWNING, 1);
    try {
      if (slot < 0 || Atomics.load(this.cells, CLOSED)) return undefined;
      const child = spawn();
      Atomics.store(this.cells, slot, child.pid ?? 0);
      return child;
    } finally {
      Atomics.store(this.cells, SPAWNING, 0);
      Atomics.notify(this.cells, SPAWNING);
    }
  }

  /** Forgets the group of a leader that has ended, unless it has other members. Returns whether it has. */
  leaderEnded(pid: number): boolean {
    if (sendSignal(-pid, 0)) return true;
    const slot = this.cells.indexOf(pid, FIRST_GROUP);
    if (slot >= 0) Atomics.store(this.cells, slot, 0);
    return false;
  }

  killAll(): void {
    const leaders = [...this.cells.subarray(FIRST_GROUP)].filter((pid) => pid > 0);
    if (leaders.length === 0) return;
    this.cells.fill(0, FIRST_GROUP);
    const descendants = descendantsOf(leaders);
    for (const pid of leaders) sendSignal(-pid, "SIGKILL");
    for (const pid of descendants) sendSignal(pid, "SIGKILL");
  }

  /** For another thread: kills every group, one that is being started too, and allows no more. */
  close(): void {
    Atomics.store(this.cells, CLOSED, 1);
    Atomics.wait(this.cells, SPAWNING, 1, 2000);
    this.killAll();
  }
}
