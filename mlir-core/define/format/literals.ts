// The fixed text of a format: how it is parsed, and where the printer puts spaces.
import type { Parser, Punctuation } from "../../ir/syntax";

// To compile a regular expression would slow every start.
const isKeyword = ([first = ""]: string): boolean => first === "_" || first.toLowerCase() !== first.toUpperCase();

export function literalExpecter(text: string): (parser: Parser) => void {
  return isKeyword(text) ? (parser) => parser.expectKeyword(text) : (parser) => parser.expect(text as Punctuation);
}

export function literalAccepter(text: string): (parser: Parser) => boolean {
  return isKeyword(text) ? (parser) => parser.acceptKeyword(text) : (parser) => parser.accept(text as Punctuation);
}

/** Follows a format from left to right, through every branch, and gives each element the space that goes before it. */
export class Spacing {
  private wantsSpace = true;
  private followsPunctuation = false;

  /** The literal, with its space. */
  literal(text: string): string {
    const hugging = this.followsPunctuation ? ">)}]," : "<>(){}[],";
    const isMark = text.length === 1;
    const space = this.wantsSpace && !(isMark && hugging.includes(text)) ? " " : "";
    this.wantsSpace = !(isMark && "<({[".includes(text));
    this.followsPunctuation = !isKeyword(text);
    return space + text;
  }

  whitespace(text: "" | " "): string {
    this.followsPunctuation = text === "";
    this.wantsSpace = false;
    return text;
  }

  beforeValue(): string {
    const space = this.wantsSpace || !this.followsPunctuation ? " " : "";
    this.wantsSpace = true;
    this.followsPunctuation = false;
    return space;
  }

  /** Runs `follow`, and then forgets the elements that it went through. */
  aside<T>(follow: () => T): T {
    const { wantsSpace, followsPunctuation } = this;
    const result = follow();
    Object.assign(this, { wantsSpace, followsPunctuation });
    return result;
  }

  /** A dictionary prints its own space. */
  afterDictionary(): void {
    this.followsPunctuation = false;
  }
}
