// A set of (state, position) pairs, in pages, so that those behind a search can be dropped.
import { RegexError } from "./syntax";

const MAX_MEGABYTES = 256;
const PAGE_BITS = 8;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

export class Visited {
  private readonly pages: (Uint8Array | undefined)[] = [];
  private firstKept = 0;
  private pageCount = 0;

  constructor(
    private readonly stateCount: number,
    private readonly origin: number,
  ) {}

  /** Returns whether the pair is new. */
  add(state: number, position: number): boolean {
    const offset = position - this.origin;
    const page = (this.pages[offset >> PAGE_BITS] ??= this.newPage());
    const bit = (state << PAGE_BITS) | (offset & PAGE_MASK);
    const mask = 1 << (bit & 7);
    if (page[bit >> 3] & mask) return false;
    page[bit >> 3] |= mask;
    return true;
  }

  forgetBefore(position: number): void {
    const end = Math.min((position - this.origin) >> PAGE_BITS, this.pages.length);
    for (; this.firstKept < end; this.firstKept++) {
      if (this.pages[this.firstKept]) this.pageCount--;
      this.pages[this.firstKept] = undefined;
    }
  }

  private newPage(): Uint8Array {
    const size = this.stateCount << (PAGE_BITS - 3);
    if (++this.pageCount * size <= MAX_MEGABYTES << 20) return new Uint8Array(size);
    throw new RegexError(`the pattern needs more than the limit of ${MAX_MEGABYTES} MB to match`);
  }
}
