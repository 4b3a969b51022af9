// Pipelines by the stage of compilation that they belong to, and the ones that come with the compiler.
import { UserError } from "../../support/tool";
import { Pipeline } from "./pipeline";

export class PipelineRegistry {
  private readonly byStage = new Map<string, Map<string, Pipeline>>();

  /** `stages` are in the order in which they run. */
  constructor(readonly stages: readonly string[]) {
    for (const stage of stages) this.byStage.set(stage, new Map());
  }

  private stage(name: string): Map<string, Pipeline> {
    const pipelines = this.byStage.get(name);
    if (!pipelines) throw new UserError(`there is no stage '${name}'; there are: ${this.stages.join(", ")}`);
    return pipelines;
  }

  register(stage: string, name: string, pipeline: Pipeline): this {
    if (this.stage(stage).has(name)) throw new UserError(`the stage '${stage}' already has a pipeline '${name}'`);
    this.stage(stage).set(name, pipeline);
    return this;
  }

  names(stage: string): string[] {
    return [...this.stage(stage).keys()];
  }

  get(stage: string, name: string): Pipeline {
    const pipeline = this.stage(stage).get(name);
    if (pipeline) return pipeline;
    throw new UserError(`the stage '${stage}' has no pipeline '${name}'; it has: ${this.names(stage).join(", ")}`);
  }

  /** The named pipeline of each stage that `choice` has, joined in the order of the stages. */
  compose(choice: Readonly<Record<string, string>>): Pipeline {
    const chosen = new Map(Object.entries(choice).map(([stage, name]) => [stage, this.get(stage, name)]));
    return new Pipeline(...this.stages.flatMap((stage) => chosen.get(stage) ?? []));
  }
}

/** Tiles the outermost loop of each op that allows it. */
const tileOuterLoops = (size: number): string => `
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !transform.any_op {transform.readonly}) {
    %ops = transform.structured.match interface{TilingInterface} in %root : (!transform.any_op) -> !transform.any_op
    transform.sequence %ops : !transform.any_op failures(suppress) {
    ^bb0(%each: !transform.any_op):
      %tiled, %loop = transform.structured.tile_using_for %each tile_sizes [${size}]
        : (!transform.any_op) -> (!transform.any_op, !transform.any_op)
    }
    transform.yield
  }
}`;

const TO_BRANCHES = "expand-strided-metadata,lower-affine,convert-scf-to-cf";
const TO_LLVM = ["math", "arith", "index", "ub", "func", "cf"].map((dialect) => `convert-${dialect}-to-llvm`).join();

const BUNDLES = [
  ["loops", "scf", "convert-linalg-to-loops"],
  ["loops", "affine", "convert-linalg-to-affine-loops"],
  ["optimize", "simplify", "canonicalize,cse"],
  ["optimize", "hoist", "canonicalize,loop-invariant-code-motion,cse"],
  ["lower", "branches", TO_BRANCHES],
  ["lower", "llvm", `${TO_BRANCHES},finalize-memref-to-llvm,${TO_LLVM},reconcile-unrealized-casts`],
];

/** A new registry, to which the caller may add. */
export function bundledPipelines(): PipelineRegistry {
  const registry = new PipelineRegistry(["tile", "loops", "optimize", "lower"]);
  for (const size of [2, 32]) {
    registry.register("tile", `by-${size}`, new Pipeline({ name: `tile/by-${size}`, schedule: tileOuterLoops(size) }));
  }
  for (const [stage, name, passes] of BUNDLES) {
    registry.register(stage, name, new Pipeline({ name: `${stage}/${name}`, passes }));
  }
  return registry;
}

/** The pipeline that `stage/name` stands for. */
export function lookUp(registry: PipelineRegistry, path: string): Pipeline {
  const [, stage, name] = /^([^/]*)\/?(.*)$/s.exec(path)!;
  return registry.get(stage, name);
}
