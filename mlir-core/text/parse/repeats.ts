// Large files say the same few things with ever new names: `%7 = arith.addi %5, %6 : i32`. A line that differs from an
// earlier one only in the names of values makes the same op, which is copied instead of parsed.
import { toByteString } from "../../../support/bytes";
import type { Block } from "../../ir/block";
import { Operation } from "../../ir/operation";
import type { OperandRef } from "../../ir/syntax";
import { NONE, type Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { Token } from "./lexer";
import { LineScanner, type Outline } from "./line-scanner";
import type { TextParser } from "./parser";

/** A small file has too few repeats to pay for looking. */
export const OPS_BEFORE_LOOKING = 100;
const SLOTS = 1 << 13;
/** With more than this, all are forgotten, so that the chains in the slots stay short. */
const MAX_TEMPLATES = 2 * SLOTS;

/** The start of an outline: perhaps a result, and then the first character of the op's name. */
const HEAD = /^(?:%( *= *))?(["\w])/;

interface Operand {
  /** Which of the line's names it is. */
  readonly position: number;
  readonly number: number;
  readonly type: Type;
}

/** What a line parsed to, and all that this depended on. */
interface Template extends Pick<Operation, "kind" | "properties" | "attributes" | "resultTypes"> {
  readonly outline: Outline;
  readonly defaultDialect: string;
  readonly depth: number;
  readonly operands: readonly Operand[];
  /** How far the op's name is from the name of its result, or 0 if the line names none. */
  readonly gap: number;
  /** An older one in the same slot. */
  readonly next: Template | undefined;
}

export class Repeats {
  private opCount = 0;
  private templateCount = 0;
  private scanner: LineScanner | undefined = undefined;
  private templates: (Template | undefined)[] = [];
  /** The hash of the last line that came to each slot. Many lines never come again, so one is learnt the second time. */
  private seen: number[] = [];

  constructor(
    private readonly parser: TextParser,
    private readonly parseAnew: (parser: TextParser, block: Block) => void,
  ) {}

  /** Parses an op, and the names of its results, onto the end of `block`. */
  parseOperation(block: Block): void {
    const { parser } = this;
    if (++this.opCount === OPS_BEFORE_LOOKING) this.start();
    const line = this.scanner;
    if (line === undefined || !line.scan()) return this.parseAnew(parser, block);
    const slot = line.hash % SLOTS;
    for (let known = this.templates[slot]; known !== undefined; known = known.next) {
      const fits = known.depth === parser.depth && known.defaultDialect === parser.defaultDialect;
      if (fits && line.matches(known.outline)) return this.copy(known, line, block);
    }
    const isNew = this.seen[slot] !== line.hash;
    this.seen[slot] = line.hash;
    if (isNew) return this.parseAnew(parser, block);
    const { opCount } = this;
    const refs: OperandRef[] = (parser.names.log = []);
    this.parseAnew(parser, block);
    parser.names.log = undefined;
    // An op inside this one would have moved the scanner on.
    if (this.opCount === opCount && parser.endOfLastOp === line.followerOffset) this.learn(line, block.lastOp!, refs);
  }

  private start(): void {
    this.scanner = new LineScanner(this.parser);
    this.templates = new Array<undefined>(SLOTS).fill(undefined);
    this.seen = new Array<number>(SLOTS).fill(0);
  }

  private copy(template: Template, line: LineScanner, block: Block): void {
    const { parser } = this;
    const { kind, properties, attributes, resultTypes, gap } = template;
    const operands = new Array<Value>(template.operands.length);
    for (let i = 0; i < operands.length; i++) {
      const { position, number, type } = template.operands[i];
      operands[i] = parser.names.use(line.refAt(position, number), type);
    }
    const nameOffset = gap === 0 ? parser.offset : line.endOfFirstName + gap;
    parser.seek(line.followerOffset);
    const written = parser.is(Token.Word) ? parser.parseOptionalLocation() : undefined;
    const location = written ?? parser.context.unknownLocation;
    const state = { kind, location, properties, attributes, operands, resultTypes, regions: NONE, successors: NONE };
    const op = new Operation(state);
    if (!written) parser.place(op, nameOffset);
    block.insert(op);
    if (gap > 0) parser.names.define(line.refAt(0, 0), op.results[0]);
  }

  /** `refs` are the op's operands, as they were written. */
  private learn(line: LineScanner, op: Operation, refs: readonly OperandRef[]): void {
    const { templates } = this;
    if (op.regions.length > 0 || op.successorUses.length > 0 || op.results.length > 1) return;
    const outline = line.outline();
    const [, equals = "", first] = HEAD.exec(toByteString(outline.bytes)) ?? [];
    const gap = equals.length;
    // A `%` in a string or a comment is not a value's.
    if (!first || refs.length + Math.sign(gap) !== line.nameCount) return;
    if (first !== '"' && !op.kind.syntax!.isBlindToValues) return;

    if (++this.templateCount % MAX_TEMPLATES === 0) templates.fill(undefined);
    const { depth, defaultDialect } = this.parser;
    const { kind, properties, attributes, resultTypes } = op;
    const operands = refs.map(({ offset, number }, i) => {
      return { position: line.positionOf(offset), number, type: op.operand(i).type };
    });
    const slot = line.hash % SLOTS;
    const next = templates[slot];
    templates[slot] = {
      outline,
      defaultDialect,
      depth,
      kind,
      properties,
      attributes,
      resultTypes,
      operands,
      gap,
      next,
    };
  }
}
