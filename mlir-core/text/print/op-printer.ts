// Prints ops, blocks and regions in one pass. Aliases are named only once all are known, so an item whose text
// may depend on them leaves a gap, which document.ts fills.
import type { ByteString } from "../../../support/bytes";
import { formatAffineExpr } from "../../builtin/affine/text";
import type { AffineMapAttr } from "../../builtin/attributes";
import type { Block } from "../../ir/block";
import type { DictionaryAttr, NamedAttribute } from "../../ir/dictionary";
import type { Location } from "../../ir/location";
import type { OpKind } from "../../ir/op-kind";
import type { Operation } from "../../ir/operation";
import type { Region } from "../../ir/region";
import type { OpPrinter, RegionSyntax } from "../../ir/syntax";
import { Terminator } from "../../ir/trait";
import { type Attribute, NONE, type Uniqued } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { AliasCollector } from "./aliases";
import { BasePrinter, type Form } from "./base-printer";
import { ItemPrinter } from "./item-printer";
import type { Names } from "./names";
import type { PrintOptions } from "./options";
import { TextOutput } from "./output";
import { quoted } from "./tokens";
import { argumentUsersComment, opUsersComment } from "./users";

/** A place in the text where an item goes, or where an op whose position is wanted starts. */
export type Gap =
  | { readonly offset: number; readonly item: Uniqued; readonly form: Form }
  | { readonly offset: number; readonly op: Operation; readonly column: number };

interface Spellings {
  readonly generic: ByteString;
  /** Inside an op whose default dialect is this op's. */
  readonly short: ByteString;
}

const PERCENT = 0x25;
const NEWLINE = 0x0a;
const GENERIC_REGION: RegionSyntax = { emptyBlock: true };

export class OperationPrinter extends BasePrinter implements OpPrinter {
  readonly output = new TextOutput();
  readonly items: ItemPrinter;
  readonly gaps: Gap[] = [];
  readonly aliases = new AliasCollector();
  /** MLIR looks for aliases in another order than it prints, and not everywhere. This is off where the two differ. */
  private collectsAliases = true;
  private defaultDialect = "builtin";
  private readonly spellings = new Map<OpKind, Spellings>();

  constructor(
    private readonly names: Names,
    private readonly options: PrintOptions,
  ) {
    super();
    this.items = new ItemPrinter(this.output, options);
  }

  get inProgress(): Set<Uniqued> {
    return this.items.inProgress;
  }

  write(text: ByteString): void {
    this.output.write(text);
  }

  printItem(item: Uniqued, form: Form): void {
    if (item.cachedText !== undefined && form === "full") return this.output.write(item.cachedText);
    if (this.items.printIfFixed(item, form)) return;
    if (this.collectsAliases) this.aliases.visit(item);
    this.gaps.push({ offset: this.output.length, item, form });
  }

  /** A whole op, from its indentation to the end of its last line. */
  printOperation(op: Operation): void {
    const { output, options } = this;
    if (options.onOperation) this.gaps.push({ offset: output.length, op, column: this.indentation });
    output.writeSpaces(this.indentation);
    if (op.results.length > 0) {
      if (op.results.length === 1) this.printOperand(op.results[0]);
      else output.write(this.names.headOf(op)!);
      output.write(" = ");
    }
    this.printBareOperation(op);
    if (options.debugInfo) {
      output.write(" ");
      this.gaps.push({ offset: output.length, item: op.location, form: "op location" });
    }
    if (options.valueUsers) output.write(opUsersComment(this.names, op));
  }

  printBareOperation(op: Operation): void {
    const { output, options } = this;
    const { kind } = op;
    if (op.regions.length > 0) this.names.enter(op);
    if (options.debugInfo) this.aliases.visit(op.location, true);
    const syntax = options.generic || kind.needsGenericForm?.(op) ? undefined : kind.syntax;
    if (syntax) {
      output.write(kind.dialectName === this.defaultDialect ? this.spell(kind).short : kind.name);
      syntax.print(this, op);
    } else this.printGenericOperation(op);
  }

  printGenericOperation(op: Operation): void {
    const { output, gaps } = this;
    const { uses, regions, results } = op;
    const firstGap = gaps.length;
    if (regions.length > 0) this.names.enter(op);
    output.write(this.spell(op.kind).generic);
    for (let i = 0; i < uses.length; i++) {
      if (i > 0) output.write(", ");
      this.printOperand(uses[i].value);
    }
    output.write(")");
    if (op.successorUses.length > 0) output.write(`[${op.successors.map((to) => this.names.nameOf(to)).join(", ")}]`);
    this.collectsAliases = false;
    this.printProperties(op);
    if (regions.length > 0) {
      this.collectsAliases = true;
      output.write(" (");
      this.printList(regions, (region) => this.printRegion(region, GENERIC_REGION));
      output.write(")");
      this.collectsAliases = false;
    }
    this.printAttrDict(op.attributes.entries);
    this.collectsAliases = true;
    output.write(" : (");
    for (let i = 0; i < uses.length; i++) {
      if (i > 0) output.write(", ");
      this.printItem(uses[i].value.type, "full");
    }
    output.write(")");
    this.printArrowTypes(results.length === 0 ? NONE : op.resultTypes);
    if (gaps.length > firstGap) for (const [, value] of op.allAttributes()) this.aliases.visit(value);
  }

  private printProperties(op: Operation): void {
    if (op.properties.length === 0) return;
    const whole = op.kind.isRegistered ? undefined : op.properties[0];
    const named = op.namedProperties();
    if (!whole && named.length === 0) return;
    this.write(" <");
    if (whole) this.printAttribute(whole);
    else this.printEntries(named);
    this.write(">");
  }

  private spell(kind: OpKind): Spellings {
    let spellings = this.spellings.get(kind);
    if (!spellings) {
      const rest = kind.name.slice(kind.dialectName.length + 1);
      spellings = { generic: `${quoted(kind.name)}(`, short: rest.includes(".") ? kind.name : rest };
      this.spellings.set(kind, spellings);
    }
    return spellings;
  }

  printOperand(value: Value): void {
    const label = this.names.labelOf(value);
    if (label === undefined) return this.output.write(this.names.textOf(value));
    this.output.writeByte(PERCENT);
    if (typeof label === "number") this.output.writeCount(label);
    else this.output.write(label);
  }

  printOperands(values: readonly Value[]): void {
    for (let i = 0; i < values.length; i++) {
      if (i > 0) this.write(", ");
      this.printOperand(values[i]);
    }
  }

  printArgument(argument: Value, options?: { attributes?: DictionaryAttr; omitsType?: boolean }): void {
    this.printOperand(argument);
    if (options?.omitsType) this.aliases.visit(argument.type);
    else {
      this.write(": ");
      this.printType(argument.type);
    }
    if (options?.attributes) {
      this.collectsAliases = false;
      this.printAttrDict(options.attributes.entries);
      this.collectsAliases = true;
    }
    if (!this.options.debugInfo) return;
    this.write(" ");
    this.printItem(argument.location, "argument location");
  }

  printOptionalLocation(location: Location): void {
    this.aliases.visit(location);
    if (!this.options.debugInfo) return;
    this.write(" ");
    this.printItem(location, "op location");
  }

  printSuccessor(block: Block): void {
    this.write(this.names.nameOf(block));
  }

  printSuccessorAndOperands(block: Block, operands: readonly Value[]): void {
    this.printSuccessor(block);
    if (operands.length === 0) return;
    this.write("(");
    this.printOperands(operands);
    this.write(" : ");
    this.printList(operands, ({ type }) => this.printType(type));
    this.write(")");
  }

  printRegion(region: Region, syntax: RegionSyntax = {}): void {
    if (this.options.skipRegions) return this.write("{...}");
    const { entryArguments = true, terminators = true, emptyBlock = false } = syntax;
    const outerDialect = this.defaultDialect;
    this.defaultDialect = region.parentOp?.kind.defaultDialect ?? "";
    this.write("{\n");
    for (let block = region.firstBlock; block; block = block.next) {
      const isEntry = !block.previous;
      if (!isEntry || (emptyBlock && !block.firstOp) || (entryArguments && block.arguments.length > 0)) {
        this.printBlockHeader(block);
      }
      const last = block.lastOp;
      const isElided = isEntry && !terminators && last?.has(Terminator) && last.attributes.size === 0;
      this.printBlockBody(block, isElided ? last : undefined);
    }
    this.defaultDialect = outerDialect;
    this.output.writeSpaces(this.indentation);
    this.write("}");
  }

  private printBlockHeader(block: Block): void {
    const { names } = this;
    this.output.writeSpaces(this.indentation);
    this.printSuccessor(block);
    if (block.arguments.length > 0) {
      this.write("(");
      this.printList(block.arguments, (argument) => this.printArgument(argument));
      this.write(")");
    }
    const sources = block.predecessors.sort((left, right) => names.numberOf(left) - names.numberOf(right));
    const list = sources.map((source) => names.nameOf(source)).join(", ");
    if (sources.length === 0) this.write(block.isEntry ? ":\n" : ":  // no predecessors\n");
    else this.write(sources.length === 1 ? `:  // pred: ${list}\n` : `:  // ${sources.length} preds: ${list}\n`);
  }

  private printBlockBody(block: Block, end: Operation | undefined): void {
    this.indentation += 2;
    if (this.options.valueUsers) this.printArgumentUsers(block);
    for (let op = block.firstOp; op && op !== end; op = op.next) {
      this.printOperation(op);
      this.output.writeByte(NEWLINE);
    }
    this.indentation -= 2;
  }

  private printArgumentUsers(block: Block): void {
    for (const argument of block.arguments) {
      this.output.writeSpaces(this.indentation);
      this.write(`${argumentUsersComment(this.names, argument)}\n`);
    }
  }

  printAttrDict(attributes: readonly NamedAttribute[], elided?: readonly string[]): void {
    if (attributes.length > 0) this.printUnlessEmpty(" ", attributes, elided);
  }

  printAttrDictWithKeyword(attributes: readonly NamedAttribute[], elided?: readonly string[]): void {
    this.printUnlessEmpty(" attributes ", attributes, elided);
  }

  private printUnlessEmpty(prefix: string, attributes: readonly NamedAttribute[], elided?: readonly string[]): void {
    const shown = elided?.length ? attributes.filter((entry) => !elided.includes(entry[0])) : attributes;
    if (shown.length === 0) return;
    this.write(prefix);
    this.printEntries(shown);
  }

  shadowArguments(region: Region, values: readonly Value[]): void {
    region.arguments.forEach((argument, i) => {
      const label = values[i] && this.names.labelOf(values[i]);
      if (label !== undefined) this.names.setLabel(argument, label);
    });
  }

  printAffineMapOfOperands(map: Attribute, operands: readonly Value[]): void {
    const { dimCount, results } = (map as AffineMapAttr).value;
    const name = (position: number, isSymbol: boolean): string =>
      isSymbol ? `symbol(${this.names.textOf(operands[dimCount + position])})` : this.names.textOf(operands[position]);
    this.printList(results, (result) => this.write(formatAffineExpr(result, name)));
  }
}
