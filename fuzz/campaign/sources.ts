// Where a campaign's inputs come from. Each depends on the seed and its own index, so any range can be made anywhere.
import type { Draw } from "../../mlir-core/interpreter/inputs";
import type { Operation } from "../../mlir-core/ir/operation";
import type { ByteString } from "../../support/bytes";
import { tabulate } from "../../support/collections";
import { createContext, type Language, tryReadModule, writeInput } from "../compilers/language";
import { drawAt, pick } from "../generate/draw";
import { ProgramGenerator, SCALAR_DIALECTS } from "../generate/program";
import { damageBytes, damageText } from "../mutate/damage";
import { mutateModule } from "../mutate/ir";
import { lowerable } from "../oracles/lowering/scope";
import { isSemantic } from "../oracles/targets";
import { readBundledCorpus, readCorpus } from "./corpus";
import type { Settings } from "./job";

/** How many inputs in a row go through one pipeline, so that they can share a batch. */
export const INPUTS_PER_PIPELINE = 25;
const MAX_PIPELINE_LENGTH = 5;
/** A context keeps every constant that it has seen, so it is replaced after this many inputs. */
const INPUTS_PER_CONTEXT = 2000;

export class Sources {
  readonly ownSeeds: readonly ByteString[];
  private readonly bundledSeeds: readonly ByteString[];
  private generator: ProgramGenerator;
  private made = 0;

  constructor(
    private readonly settings: Settings,
    private readonly language: Language,
    cwd: string,
  ) {
    this.ownSeeds = readCorpus(settings.corpus, cwd);
    this.bundledSeeds = settings.ops.some((name) => name !== "all") ? [] : readBundledCorpus(settings.target);
    this.generator = this.createGenerator();
  }

  private createGenerator(): ProgramGenerator {
    const { target, tool } = this.settings;
    // Another compiler is sure to have no more than these.
    const ops = this.settings.ops.length === 0 && tool !== undefined ? SCALAR_DIALECTS : this.settings.ops;
    const mustRun = isSemantic(target);
    const vocabulary = target === "lowering" ? lowerable(this.language) : this.language;
    return new ProgramGenerator(createContext(this.language), vocabulary, { ops, mustRun, decorates: !mustRun });
  }

  passesAt(index: number): readonly string[] {
    const { target, passes, seed } = this.settings;
    if (target !== "pipeline") return passes;
    const pipeline = (draw: Draw): string[] => tabulate(1 + draw(MAX_PIPELINE_LENGTH), () => pick(draw, passes));
    return drawAt(~seed, Math.floor(index / INPUTS_PER_PIPELINE), pipeline);
  }

  /** A new module each time, or the text or bytes of an input that may not be valid. */
  at(index: number, joined: readonly ByteString[]): Operation | ByteString {
    if (++this.made % INPUTS_PER_CONTEXT === 0) this.generator = this.createGenerator();
    const { target, seed } = this.settings;
    return drawAt(seed, index, (draw) => {
      const pools = [this.ownSeeds, joined].filter((pool) => pool.length > 0);
      const drawSeed = (): ByteString | undefined => {
        if (pools.length > 0 && draw(4) > 0) return pick(draw, pick(draw, pools));
        return this.bundledSeeds.length > 0 && draw(isSemantic(target) ? 40 : 2) === 0
          ? pick(draw, this.bundledSeeds)
          : undefined;
      };
      const text = drawSeed();
      const valid = (): Operation | undefined => {
        if (text === undefined) return this.generator.generate(draw);
        const parsed = tryReadModule(this.generator.context, text);
        return parsed && mutateModule(parsed, this.generator, draw);
      };
      const written = (form?: "generic" | "bytecode"): ByteString => {
        const module = valid();
        return module ? writeInput(module, form) : text!;
      };
      if (isSemantic(target)) return valid() ?? damageText(text!, text!, draw);
      const form = draw(2) === 0 ? "generic" : undefined;
      const whole = (): ByteString => (text !== undefined && draw(2) === 0 ? text : written(form));
      if (draw(4) === 0) return whole();
      if (target === "bytecode" && draw(4) > 0) return damageBytes(written("bytecode"), draw);
      const sound = whole();
      return damageText(sound, drawSeed() ?? sound, draw);
    });
  }

  textAt(index: number, joined: readonly ByteString[]): ByteString {
    const input = this.at(index, joined);
    return typeof input === "string" ? input : writeInput(input);
  }
}
