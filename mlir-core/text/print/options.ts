// How IR is printed. Each option is one of mlir-opt's flags.
import type { Operation } from "../../ir/operation";
import type { ExternalResources } from "../../ir/resources";

export interface PrintOptions {
  /** `--mlir-print-op-generic`. */
  readonly generic?: boolean;
  /** `--mlir-print-debuginfo`. */
  readonly debugInfo?: boolean;
  /** `--mlir-pretty-debuginfo`: locations for people to read, which do not parse. */
  readonly prettyDebugInfo?: boolean;
  /** `--mlir-print-local-scope`: no aliases or resources, and names start at the nearest isolated op. */
  readonly localScope?: boolean;
  /** `--mlir-print-assume-verified`. Without it the IR is verified, and printed in generic form if it is invalid. */
  readonly assumeVerified?: boolean;
  /** `--mlir-print-skip-regions`. */
  readonly skipRegions?: boolean;
  /** `--mlir-print-value-users`. */
  readonly valueUsers?: boolean;
  /** `--mlir-print-unique-ssa-ids`. */
  readonly uniqueSsaIds?: boolean;
  /** `--mlir-use-nameloc-as-prefix`. */
  readonly nameLocAsPrefix?: boolean;
  /** `--mlir-elide-elementsattrs-if-larger`, in elements. */
  readonly elideElementsAbove?: number;
  /** `--mlir-elide-resource-strings-if-larger`, in characters. */
  readonly elideResourcesAbove?: number;
  /** `--mlir-print-elementsattrs-with-hex-if-larger`, in elements: 100 by default, and -1 for never. */
  readonly hexElementsAbove?: number;
  /** Printed after the resources of dialects. */
  readonly externalResources?: ExternalResources;
  /** Told where each op starts. As in MLIR's snapshots, lines count from 1 and columns from 0. */
  readonly onOperation?: (op: Operation, line: number, column: number) => void;
}
