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
/** Lines that never come again would else fill memory. */
const MAX_TEMPLATES = 1 << 14;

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
  /** An older one with the same hash. */
  readonly next: Template | undefined;
}

export class Repeats {
  private opCount = 0;
  private templateCount = 0;
  private scanner: LineScanner | undefined = undefined;
  private readonly templates = new Map<number, Template>();

  constructor(
    private readonly parser: TextParser,
    private readonly parseAnew: (parser: TextParser, block: Block) => void,
  ) {}

  private get line(): LineScanner {
    return (this.scanner ??= new LineScanner(this.parser));
  }

  /** Parses an op, and the names of its results, onto the end of `block`. */
  parseOperation(block: Block): void {
    const { parser } = this;
    if (++this.opCount <= OPS_BEFORE_LOOKING || !this.line.scan()) return this.parseAnew(parser, block);
    const { line } = this;
    for (let known = this.templates.get(line.hash); known !== undefined; known = known.next) {
      const fits = known.depth === parser.depth && known.defaultDialect === parser.defaultDialect;
      if (fits && line.matches(known.outline)) return this.copy(known, block);
    }
    const { opCount } = this;
    const refs: OperandRef[] = (parser.names.log = []);
    this.parseAnew(parser, block);
    parser.names.log = undefined;
    // An op inside this one would have moved the scanner on.
    if (this.opCount === opCount && parser.endOfLastOp === line.followerOffset) this.learn(block.lastOp!, refs);
  }

  private copy(template: Template, block: Block): void {
    const { parser, line } = this;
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
  private learn(op: Operation, refs: readonly OperandRef[]): void {
    const { line, templates } = this;
    if (op.regions.length > 0 || op.successorUses.length > 0 || op.results.length > 1) return;
    const outline = line.outline();
    const [, equals = "", first] = HEAD.exec(toByteString(outline.bytes)) ?? [];
    const gap = equals.length;
    // A `%` in a string or a comment is not a value's.
    if (!first || refs.length + Math.sign(gap) !== line.nameCount) return;
    if (first !== '"' && !op.kind.syntax!.isBlindToValues) return;

    if (++this.templateCount % MAX_TEMPLATES === 0) templates.clear();
    const { depth, defaultDialect } = this.parser;
    const { kind, properties, attributes, resultTypes } = op;
    const operands = refs.map(({ offset, number }, i) => {
      return { position: line.positionOf(offset), number, type: op.operand(i).type };
    });
    const next = templates.get(line.hash);
    templates.set(line.hash, {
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
    });
  }
}
