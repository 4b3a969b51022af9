// Programs as a fast-check arbitrary.
import type { Arbitrary } from "fast-check";
import { BUNDLED_LANGUAGE, createContext, type Language, writeModule } from "./compilers/language";
import { Drawn } from "./generate/draw";
import { ProgramGenerator, type ProgramOptions } from "./generate/program";
import { damageText } from "./mutate/damage";
import { irStrategies } from "./reduce/ir";
import type { Strategy } from "./reduce/search";
import { TEXT_STRATEGIES } from "./reduce/text";

/** A user's own dialects, and what goes with them. They are added to the bundled ones. */
export type Extension = Partial<Language>;

export function extendLanguage({ dialects, passes, semantics, generators }: Extension): Language {
  const bundled = BUNDLED_LANGUAGE;
  return {
    dialects: { ...bundled.dialects, ...dialects },
    passes: { ...bundled.passes, ...passes },
    semantics: { ...bundled.semantics, ...semantics },
    generators: { ...bundled.generators, ...generators },
  };
}

function* candidatesOf(strategies: readonly Strategy[], input: string): Generator<string> {
  const seen = new Set<string | undefined>([undefined]);
  for (const strategy of strategies) {
    const { count, at } = strategy(input);
    for (let index = 0; index < count; index++) {
      const candidate = at(index);
      if (seen.size < seen.add(candidate).size) yield candidate!;
    }
  }
}

/** The text of valid modules. They stay valid as they shrink. */
export function programs(options: ProgramOptions & Extension = {}): Arbitrary<string> {
  const language = extendLanguage(options);
  const generator = new ProgramGenerator(createContext(language), language, options);
  return new Drawn(
    (draw) => writeModule(generator.generate(draw)),
    (program) => candidatesOf(irStrategies(language), program),
  );
}

/** Text that is nearly one of `texts`, and seldom valid. Each character stands for a byte. */
export function damaged(texts: Arbitrary<string>): Arbitrary<string> {
  return texts.chain(
    (text) =>
      new Drawn(
        (draw) => damageText(text, text, draw),
        (broken) => candidatesOf(TEXT_STRATEGIES, broken),
      ),
  );
}
