// The parser that hooks are given. It holds the state of one file, and hands each piece of syntax to its own module.
import type { ByteString } from "../../../support/bytes";
import type { DistinctAttr } from "../../builtin/attributes";
import { floatToNumber } from "../../builtin/float/convert";
import { FLOAT_FORMATS } from "../../builtin/float/formats";
import type { Block } from "../../ir/block";
import type { DictionaryAttr } from "../../ir/dictionary";
import type { Location } from "../../ir/location";
import type { Operation } from "../../ir/operation";
import type { Region } from "../../ir/region";
import type { Resource } from "../../ir/resources";
import type { ArgumentRef, ArgumentSyntax, Delimiter, OperandRef, OpParser } from "../../ir/syntax";
import { type Attribute, NONE, Type, type Uniqued } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { parseAffineMap, parseAffineMapOfOperands } from "./affine";
import { Aliases } from "./aliases";
import { parseDictionary, parseOptionalAttribute } from "./attributes";
import { parseDimensions } from "./dimensions";
import { Token } from "./lexer";
import { parseTrailingLocation } from "./locations";
import { Names, parseValueName } from "./names";
import { parseFloatBits, parseOptionalInteger } from "./numbers";
import { parseGenericOperation, parseOperation, parseRegion } from "./operations";
import { Repeats } from "./repeats";
import { TokenReader } from "./token-reader";
import { parseOptionalType, parseResultTypes } from "./types";

export class TextParser extends TokenReader implements OpParser {
  resultCount = 0;
  /** Where the token after the last op starts, if its location is not counted. */
  endOfLastOp = 0;
  /** The dialect of ops whose names have no prefix. */
  defaultDialect = "builtin";
  readonly inProgress = new Set<Uniqued>();
  readonly names: Names = new Names(this);
  readonly aliases: Aliases = new Aliases(this);
  readonly repeats: Repeats = new Repeats(this, parseOperation);
  readonly distinctById = new Map<bigint, DistinctAttr>();
  readonly resourcesByKey = new Map<ByteString, Resource>();

  parseInteger(): bigint {
    const value = parseOptionalInteger(this);
    if (value === undefined) throw this.error("expected integer value");
    return value;
  }

  parseOptionalInteger(): bigint | undefined {
    return parseOptionalInteger(this);
  }

  parseFloat(): number {
    return floatToNumber(FLOAT_FORMATS.f64, parseFloatBits(this, FLOAT_FORMATS.f64, this.take(Token.Minus)));
  }

  parseDimensions(options?: { readonly allowsDynamic?: boolean; readonly hasTrailingX?: boolean }): number[] {
    return parseDimensions(this, options?.allowsDynamic, options?.hasTrailingX);
  }

  parseType(): Type {
    const type = parseOptionalType(this);
    if (!type) throw this.missing("expected non-function type");
    return type;
  }

  parseOptionalType(): Type | undefined {
    return parseOptionalType(this);
  }

  parseColonType(): Type {
    this.expect(":");
    return this.parseType();
  }

  parseOptionalColonType(): Type | undefined {
    return this.take(Token.Colon) ? this.parseType() : undefined;
  }

  parseTypeList(): Type[] {
    const types = [this.parseType()];
    while (this.take(Token.Comma)) types.push(this.parseType());
    return types;
  }

  parseOptionalArrowTypes(): Type[] {
    return this.take(Token.Arrow) ? parseResultTypes(this) : [];
  }

  parseAttribute(type?: Type): Attribute {
    const attribute = this.parseOptionalAttribute(type);
    if (!attribute) throw this.missing("expected attribute value");
    return attribute;
  }

  parseOptionalAttribute(type?: Type): Attribute | undefined {
    this.descend();
    const attribute = parseOptionalAttribute(this, type);
    this.depth--;
    return attribute;
  }

  parseOptionalAttrDict(): DictionaryAttr {
    return this.is(Token.OpenBrace) ? parseDictionary(this) : this.context.emptyDictionary;
  }

  parseOptionalAttrDictWithKeyword(): DictionaryAttr {
    return this.acceptKeyword("attributes") ? parseDictionary(this) : this.context.emptyDictionary;
  }

  parseAffineMap(): Attribute {
    return parseAffineMap(this);
  }

  parseOperand(allowsNumber = true): OperandRef {
    const ref = parseValueName(this, "expected SSA operand");
    if (!this.is(Token.HashName)) return ref;
    if (!allowsNumber) throw this.fail("result number not allowed in argument list");
    const number = /^#\d/.test(this.spelling) ? Number(this.spelling.slice(1)) : Infinity;
    if (number >= 2 ** 32) throw this.fail("invalid SSA value result number");
    this.advance();
    return { ...ref, number };
  }

  parseOptionalOperand(): OperandRef | undefined {
    return this.is(Token.ValueName) ? this.parseOperand() : undefined;
  }

  parseOperands(delimiter: Delimiter = "none", count?: number): OperandRef[] {
    const { offset } = this;
    if (delimiter === "none" && !this.is(Token.ValueName)) {
      if (!count) return [];
      const isAtBracket = this.is(Token.OpenParen) || this.is(Token.OpenSquare);
      throw isAtBracket ? this.fail("unexpected delimiter") : this.missing("expected operand");
    }
    const refs = this.parseList(delimiter, () => this.parseOperand(), " in operand list");
    if (count !== undefined && refs.length !== count) throw this.error(`expected ${count} operands`, offset);
    return refs;
  }

  resolve(ref: OperandRef, type: Type): Value {
    return this.names.use(ref, type);
  }

  resolveAll(refs: readonly OperandRef[], types: Type | readonly Type[], offset = this.nameOffset): Value[] {
    if (types instanceof Type) return refs.map((ref) => this.names.use(ref, types));
    if (refs.length === types.length) return refs.map((ref, i) => this.names.use(ref, types[i]));
    const counts = `got ${refs.length} operands and ${types.length} types`;
    throw this.error(`number of operands and types do not match: ${counts}`, offset);
  }

  parseArgument(syntax?: ArgumentSyntax): ArgumentRef {
    return {
      ref: this.parseOperand(false),
      type: syntax?.hasType ? this.parseColonType() : undefined,
      attributes: syntax?.hasAttributes ? this.parseOptionalAttrDict() : undefined,
      location: this.parseOptionalLocation(),
    };
  }

  parseOptionalArgument(syntax?: ArgumentSyntax): ArgumentRef | undefined {
    return this.is(Token.ValueName) ? this.parseArgument(syntax) : undefined;
  }

  parseArguments(delimiter: Delimiter, syntax?: ArgumentSyntax): ArgumentRef[] {
    if (delimiter === "none" && !this.is(Token.ValueName)) return [];
    return this.parseList(delimiter, () => this.parseArgument(syntax), " in argument list");
  }

  parseAssignments(): { argument: ArgumentRef; value: OperandRef }[] {
    if (!this.take(Token.OpenParen)) throw this.error("expected '('");
    return this.parseListUntil(")", () => {
      const argument = this.parseArgument();
      this.expect("=");
      return { argument, value: this.parseOperand() };
    });
  }

  parseOptionalLocation(): Location | undefined {
    return parseTrailingLocation(this);
  }

  parseRegion(entryArguments: readonly ArgumentRef[] = NONE, shadowsNames = false): Region {
    return parseRegion(this, entryArguments, shadowsNames);
  }

  parseSuccessor(): Block {
    const { offset, spelling } = this;
    this.require(Token.BlockName, "expected block name");
    return this.names.useBlock(spelling, offset);
  }

  parseOptionalSuccessor(): Block | undefined {
    return this.is(Token.BlockName) ? this.parseSuccessor() : undefined;
  }

  parseSuccessorAndOperands(): { block: Block; operands: Value[] } {
    const block = this.parseSuccessor();
    if (!this.take(Token.OpenParen)) return { block, operands: [] };
    const refs = this.parseOperands();
    if (refs.length > 0) this.expect(":", " in operand list");
    const types = refs.length > 0 ? this.parseTypeList() : NONE;
    if (refs.length !== types.length) throw this.fail(`expected ${refs.length} types to match operand list`);
    const operands = this.resolveAll(refs, types);
    this.expect(")");
    return { block, operands };
  }

  parseGenericOperation(): Operation {
    if (!this.is(Token.String)) throw this.missing("expected operation name in quotes");
    return parseGenericOperation(this);
  }

  parseAffineMapOfOperands(delimiter: "[]" | "()"): { map: Attribute; operands: OperandRef[] } {
    return parseAffineMapOfOperands(this, delimiter);
  }

  parseAffineExprOfOperands(): { map: Attribute; operands: OperandRef[] } {
    return parseAffineMapOfOperands(this, undefined);
  }
}
