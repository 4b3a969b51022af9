// The text that patterns are sought in. It finds fixed text, and indexes itself once it has been scanned many times.
import type { ByteString } from "../../../support/bytes";
import { foldCase } from "./syntax";

const GRAM = 4;
/** Scanning is so much faster than indexing that the index pays only after this many whole passes. */
const PASSES_BEFORE_INDEXING = 64;
const SHORT_RANGE = 1024;

export class Haystack {
  /** What is compared: in lower case, if case is ignored. */
  readonly text: ByteString;
  private scanned = 0;
  private index: GramIndex | undefined = undefined;
  /** `text` up to the end of the last range, so that the engine's own search stops there. */
  private head: ByteString;

  constructor(
    readonly original: ByteString,
    readonly ignoreCase: boolean,
  ) {
    this.head = this.text = ignoreCase ? foldCase(original) : original;
  }

  /** The first place from `from` where `needle` stands and ends by `to`, or -1. */
  indexOf(needle: ByteString, from: number, to: number): number {
    if (this.index && this.usesIndex(needle, from, to)) return this.index.indexOf(needle, from, to);
    if (this.head.length !== to) this.head = this.text.slice(0, to);
    const found = this.head.indexOf(needle, from);
    const distance = (found < 0 ? to : found) - from;
    if (distance > SHORT_RANGE && (this.scanned += distance) > PASSES_BEFORE_INDEXING * this.text.length) {
      this.index ??= new GramIndex(this.text);
    }
    return found;
  }

  /** Higher for a needle that is likely to stand in fewer places. */
  rarity(needle: ByteString, from: number, to: number): number {
    if (!this.index || !this.usesIndex(needle, from, to)) return needle.length;
    return GRAM + this.text.length - this.index.countAtMost(needle);
  }

  private usesIndex(needle: ByteString, from: number, to: number): boolean {
    return needle.length >= GRAM && to - from > SHORT_RANGE;
  }
}

/** The places of every four bytes, in order, grouped by their hash. */
class GramIndex {
  private readonly shift: number;
  private readonly bucketStarts: Int32Array;
  private readonly places: Int32Array;

  constructor(private readonly text: ByteString) {
    const bits = Math.min(22, 32 - Math.clz32(text.length));
    this.shift = 32 - bits;
    const starts = (this.bucketStarts = new Int32Array((1 << bits) + 1));
    const places = (this.places = new Int32Array(text.length - GRAM + 1));
    for (let at = 0; at < places.length; at++) starts[this.bucket(text, at)]++;
    for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
    for (let at = places.length - 1; at >= 0; at--) places[--starts[this.bucket(text, at)]] = at;
  }

  countAtMost(needle: ByteString): number {
    return this.count(needle, this.rarestOffset(needle));
  }

  indexOf(needle: ByteString, from: number, to: number): number {
    const { places, text } = this;
    const offset = this.rarestOffset(needle);
    const bucket = this.bucket(needle, offset);
    const end = this.bucketStarts[bucket + 1];
    let low = this.bucketStarts[bucket];
    for (let high = end; low < high;) {
      const middle = (low + high) >>> 1;
      if (places[middle] - offset < from) low = middle + 1;
      else high = middle;
    }
    for (; low < end && places[low] - offset + needle.length <= to; low++) {
      if (text.startsWith(needle, places[low] - offset)) return places[low] - offset;
    }
    return -1;
  }

  private rarestOffset(needle: ByteString): number {
    let best = 0;
    let fewest = Infinity;
    for (let at = 0; at + GRAM <= needle.length; at++) {
      const count = this.count(needle, at);
      if (count >= fewest) continue;
      best = at;
      fewest = count;
    }
    return best;
  }

  private count(needle: ByteString, at: number): number {
    const bucket = this.bucket(needle, at);
    return this.bucketStarts[bucket + 1] - this.bucketStarts[bucket];
  }

  private bucket(text: ByteString, at: number): number {
    let gram = 0;
    for (let i = 0; i < GRAM; i++) gram = (gram << 8) | text.charCodeAt(at + i);
    return Math.imul(gram, 0x9e3779b1) >>> this.shift;
  }
}
