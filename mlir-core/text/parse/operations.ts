// Ops in generic and custom form, and the regions and blocks that hold them.
import type { ByteString } from "../../../support/bytes";
import { Block } from "../../ir/block";
import { Diagnostic } from "../../ir/diagnostic";
import type { Location } from "../../ir/location";
import type { OpKind } from "../../ir/op-kind";
import { Operation } from "../../ir/operation";
import { Region } from "../../ir/region";
import type { ArgumentRef, OperandRef } from "../../ir/syntax";
import { FunctionType } from "../../builtin/types";
import { Terminator } from "../../ir/trait";
import { NONE } from "../../ir/uniqued";
import { Token } from "./lexer";
import { parseValueName } from "./names";
import { unsignedValue } from "./numbers";
import type { TextParser } from "./parser";
import { checkInherentAttributes, toProperties } from "./properties";
import type { Spelling } from "./spellings";
import { INTEGER_TYPE } from "./types";

/** `%name:count`, and the groups that follow it. */
interface ResultGroup {
  readonly ref: OperandRef;
  readonly count: number;
  next: ResultGroup | undefined;
}

/** Parses an op, and the names of its results, onto the end of `block`. */
export function parseOperation(parser: TextParser, block: Block): void {
  const { offset, names } = parser;
  const groups = parser.is(Token.ValueName) ? parseResultGroups(parser) : undefined;
  let count = 0;
  for (let group = groups; group; group = group.next) count += group.count;
  let op: Operation;
  if (parser.is(Token.Word)) op = parseCustomOperation(parser, count);
  else if (parser.is(Token.String)) op = parseGenericOperation(parser);
  else throw parser.missing("expected operation name in quotes");
  block.insert(op);
  if (count === 0) return;

  const { results } = op;
  if (results.length === 0) throw parser.fail("cannot name an operation with no results", offset);
  if (results.length !== count) {
    throw parser.fail(`operation defines ${results.length} results but was provided ${count} to bind`, offset);
  }
  for (let group = groups, next = 0; group; group = group.next) {
    names.define(group.ref, results[next++]);
    for (let number = 1; number < group.count; number++) names.define({ ...group.ref, number }, results[next++]);
  }
}

function parseResultGroups(parser: TextParser): ResultGroup {
  const first = parseResultGroup(parser);
  for (let last = first; parser.take(Token.Comma);) last = last.next = parseResultGroup(parser);
  parser.expect("=", " after SSA name");
  return first;
}

function parseResultGroup(parser: TextParser): ResultGroup {
  const ref = parseValueName(parser, "expected valid ssa identifier");
  return { ref, count: parser.take(Token.Colon) ? parseResultCount(parser) : 1, next: undefined };
}

function parseResultCount(parser: TextParser): number {
  if (!parser.is(Token.Integer)) throw parser.missing("expected integer number of results");
  const count = unsignedValue(parser, 64);
  if (!count) throw parser.fail("expected named operation to have at least 1 result");
  parser.advance();
  return Number(count);
}

function parseCustomOperation(parser: TextParser, resultCount: number): Operation {
  const { offset, defaultDialect, customOpName, nameOffset, resultCount: outerCount } = parser;
  const kind = parseCustomName(parser);
  const { syntax } = kind;
  parser.customOpName = kind.name;
  if (!syntax) throw parser.error("has no custom assembly form", offset);
  parser.defaultDialect = kind.defaultDialect;
  parser.nameOffset = offset;
  parser.resultCount = resultCount;
  try {
    const op = new Operation(syntax.parse(parser, parser.locationAt(offset)));
    op.location = parseOpLocation(parser) ?? op.location;
    return op;
  } finally {
    parser.customOpName = customOpName;
    parser.defaultDialect = defaultDialect;
    parser.nameOffset = nameOffset;
    parser.resultCount = outerCount;
  }
}

function parseOpLocation(parser: TextParser): Location | undefined {
  parser.endOfLastOp = parser.offset;
  return parser.parseOptionalLocation();
}

function kindOf({ context }: TextParser, name: Spelling): OpKind {
  return (name.opKind ??= context.opKind(name.text));
}

function parseCustomName(parser: TextParser): OpKind {
  const { offset } = parser;
  const written = parser.lookUp();
  let kind = kindOf(parser, written);
  if (!kind.isRegistered && !/\../.test(written.text)) {
    kind = kindOf(parser, parser.spellings.of(`${parser.defaultDialect}.${written.text}`));
  }
  if (!kind.isRegistered) {
    if (INTEGER_TYPE.test(written.text)) throw parser.missing("expected operation name in quotes");
    throw describeUnknownOp(parser, kind, written.text, offset).report();
  }
  parser.advance();
  return kind;
}

function describeUnknownOp(parser: TextParser, kind: OpKind, written: ByteString, offset: number): Diagnostic {
  const { context } = parser;
  const tried = kind.name === written ? "" : ` (tried '${kind.name}' as well)`;
  if (context.loadedDialect(kind.dialectName))
    return parser.errorAt(offset, `custom op '${written}' is unknown${tried}`);
  return parser
    .errorAt(offset, `Dialect \`${kind.dialectName}' not found for custom op '${written}' ${tried}`)
    .note(`Available dialects: ${Object.keys(context.registry).sort().join(", ")}`);
}

export function parseGenericOperation(parser: TextParser): Operation {
  const location = parser.locationAt(parser.offset);
  const kind = parseGenericName(parser);
  parser.expect("(", " to start operand list");
  const refs = parser.parseOperands();
  parser.expect(")", " to end operand list");
  const successors = parser.is(Token.OpenSquare) ? parseSuccessors(parser, kind) : NONE;
  const given = parser.take(Token.Less) ? parser.parseAttribute() : undefined;
  if (given) parser.expect(">", " to close properties");
  const regions = parser.take(Token.OpenParen) ? parseRegionList(parser) : NONE;
  const attributes = parser.parseOptionalAttrDict();
  parser.expect(":", " followed by operation type");

  const { offset } = parser;
  const type = parser.parseType();
  if (!(type instanceof FunctionType)) throw parser.fail("expected function type", offset);
  const { inputs, results: resultTypes } = type;
  if (inputs.length !== refs.length) {
    const plural = refs.length === 1 ? "" : "s";
    throw parser.fail(`expected ${refs.length} operand type${plural} but had ${inputs.length}`, offset);
  }
  const operands = parser.resolveAll(refs, inputs);
  const properties = given && toProperties(kind, given);
  const problem = typeof properties === "string" ? properties : checkInherentAttributes(kind, attributes, !given);
  if (problem !== undefined) throw new Diagnostic("error", location, problem).report();
  return new Operation({
    kind,
    location: parseOpLocation(parser) ?? location,
    operands,
    resultTypes,
    properties: properties as Exclude<typeof properties, string>,
    attributes,
    regions,
    successors,
  });
}

function parseGenericName(parser: TextParser): OpKind {
  const { context } = parser;
  const kind = (parser.lookUp().opKind ??= kindNamed(parser, parser.stringValue));
  parser.advance();
  if (kind.isRegistered || context.allowsUnregisteredDialects || context.loadedDialect(kind.dialectName)) return kind;
  throw parser.fail(
    "operation being parsed with an unregistered dialect. If this is intended, please use " +
      "-allow-unregistered-dialect with the MLIR tool used",
  );
}

function kindNamed(parser: TextParser, name: ByteString): OpKind {
  if (name === "") throw parser.fail("empty operation name is invalid");
  if (name.includes("\0")) throw parser.fail("null character not allowed in operation name");
  return parser.context.opKind(name);
}

function parseSuccessors(parser: TextParser, kind: OpKind): Block[] {
  if (kind.isRegistered && !kind.traits.has(Terminator)) throw parser.fail("successors in non-terminator");
  parser.advance();
  return parser.parseListUntil("]", () => parser.parseSuccessor(), false);
}

function parseRegionList(parser: TextParser): Region[] {
  const regions = [parseRegion(parser, NONE, false)];
  while (parser.take(Token.Comma)) regions.push(parseRegion(parser, NONE, false));
  parser.expect(")", " to end region list");
  return regions;
}

export function parseRegion(parser: TextParser, entryArguments: readonly ArgumentRef[], shadowsNames: boolean): Region {
  const region = new Region();
  parser.descend();
  parser.expect("{", " to begin a region");
  if (entryArguments.length > 0 || !parser.is(Token.CloseBrace)) {
    parser.names.enterRegion(shadowsNames);
    do {
      const block = region.isEmpty ? parseEntryHeader(parser, entryArguments) : parseBlockHeader(parser);
      region.insert(block);
      while (!parser.is(Token.BlockName) && !parser.is(Token.CloseBrace)) parser.repeats.parseOperation(block);
    } while (!parser.is(Token.CloseBrace));
    parser.names.leaveRegion();
  }
  parser.depth--;
  parser.advance();
  return region;
}

function parseEntryHeader(parser: TextParser, entryArguments: readonly ArgumentRef[]): Block {
  if (parser.is(Token.BlockName)) {
    if (entryArguments.length > 0) throw parser.fail("invalid block name in region with named arguments");
    return parseBlockHeader(parser);
  }
  const block = new Block();
  for (const { ref, type, location } of entryArguments) {
    parser.names.defineEntryArgument(ref, block.addArgument(type!, location ?? parser.locationAt(ref.offset)));
  }
  return block;
}

function parseBlockHeader(parser: TextParser): Block {
  const block = parser.names.defineBlock(parser.spelling, parser.offset);
  parser.advance();
  parser.parseList("()?", () => {
    const ref = parser.parseOperand();
    parser.expect(":", " and type for SSA operand");
    const type = parser.parseType();
    parser.names.define(ref, block.addArgument(type, parser.parseOptionalLocation() ?? parser.locationAt(ref.offset)));
  });
  parser.expect(":", " after block name");
  return block;
}
