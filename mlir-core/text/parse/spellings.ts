// One record for each word or name in a file, found from the text in place. A `Map` would need a new string, and a
// call into the runtime to hash it, for every token.
import type { ByteString } from "../../../support/bytes";
import type { OpKind } from "../../ir/op-kind";
import type { Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";

/** A piece of text, and whatever the parser has found that it stands for. */
export class Spelling {
  opKind: OpKind | undefined = undefined;
  type: Type | undefined = undefined;
  value: Value | undefined = undefined;
  /** Where `value` was defined, or else first used. */
  offset = 0;

  constructor(
    readonly text: ByteString,
    readonly hash: number,
  ) {}
}

export class Spellings {
  /** Open addressing. Its length is a power of two, and it is at most half full. */
  private slots = new Array<Spelling | undefined>(64).fill(undefined);
  private count = 0;

  of(text: ByteString, start = 0, end = text.length): Spelling {
    let hash = EMPTY_HASH;
    for (let at = start; at < end; at++) hash = addToHash(hash, text.charCodeAt(at));
    return this.withHash(foldHash(hash), text, start, end);
  }

  withHash(hash: number, text: ByteString, start: number, end: number): Spelling {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (let known = slots[slot]; known; known = slots[(slot = (slot + 1) & mask)]) {
      if (known.hash === hash && known.text.length === end - start && standsAt(known.text, text, start)) return known;
    }
    const spelling = (slots[slot] = new Spelling(text.slice(start, end), hash));
    if (++this.count * 2 > slots.length) this.grow();
    return spelling;
  }

  private grow(): void {
    const slots = new Array<Spelling | undefined>(this.slots.length * 4).fill(undefined);
    const mask = slots.length - 1;
    for (const spelling of this.slots) {
      if (!spelling) continue;
      let slot = spelling.hash & mask;
      while (slots[slot]) slot = (slot + 1) & mask;
      slots[slot] = spelling;
    }
    this.slots = slots;
  }
}

// FNV-1a, folded to 30 bits so that V8 need not box it.
export const EMPTY_HASH = 0x811c9dc5 | 0;
export const addToHash = (hash: number, code: number): number => Math.imul(hash ^ code, 0x01000193);
export const foldHash = (hash: number): number => (hash ^ (hash >>> 15)) & 0x3fffffff;

/** As `startsWith`, which V8 does not inline. */
export function standsAt(word: ByteString, text: ByteString, start: number): boolean {
  for (let i = 0; i < word.length; i++) if (word.charCodeAt(i) !== text.charCodeAt(start + i)) return false;
  return true;
}
