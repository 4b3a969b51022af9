// What the pool and its workers say to each other.
import type { Test, TestConfig } from "../config/model";
import type { Verdict } from "./result";
import type { RunSettings } from "./settings";
import type { WorkspaceFolders } from "./workspace";

export interface WorkerSetup {
  readonly settings: RunSettings;
  readonly folders: WorkspaceFolders;
  /** The cells of the worker's `ProcessGroups`. */
  readonly groups: Int32Array<SharedArrayBuffer>;
  /**
   * One cell: the number of the first job that is neither started nor taken back. A worker moves it on by one to start
   * a job, and the pool moves it to the end to take back all that wait, so no job is run twice.
   */
  readonly claimed: Int32Array<SharedArrayBuffer>;
}

export interface Batch {
  /** The configs that this worker has not had yet. They are numbered in the order in which it gets them. */
  readonly configs: readonly TestConfig[];
  readonly firstNumber: number;
  readonly jobs: readonly (Omit<Test, "config"> & { readonly config: number })[];
}

/** `begin` says that the clock starts afresh. After a result that is `last`, the worker takes no more jobs. */
export type WorkerMessage =
  "begin" | { readonly verdict: Verdict; readonly start: number; readonly elapsed: number; readonly last: boolean };
