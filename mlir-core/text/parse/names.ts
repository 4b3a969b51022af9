// What the names of values and blocks stand for. Both may be used before they are defined.
import type { ByteString } from "../../../support/bytes";
import { Block } from "../../ir/block";
import type { OperandRef } from "../../ir/syntax";
import type { Type } from "../../ir/uniqued";
import { Value } from "../../ir/value";
import { Token } from "./lexer";
import type { Spelling } from "./spellings";
import type { TokenReader } from "./token-reader";

/** It outlives its scope, with no value, since the next function will use the name again. */
interface Binding {
  value: Value | undefined;
  /** Of the definition, or else of the first use. */
  offset: number;
}

interface BlockBinding {
  readonly block: Block;
  /** Of the first use, until the block is defined. */
  pendingOffset: number | undefined;
}

/** One region's. */
interface Scope {
  readonly outer: Scope | undefined;
  /** Only where outer names are hidden. Elsewhere a name's `Spelling` is its binding. */
  readonly values: Map<ByteString, Binding> | undefined;
  /** How many of `Names.definitions` belong to the scopes outside. */
  readonly outerDefinitions: number;
  blocks: Map<ByteString, BlockBinding> | undefined;
}

/** A reference that need not be looked up again. */
export interface SpeltRef extends OperandRef {
  readonly spelling: Spelling;
}

/** `%name`, with no number. */
export function parseValueName(reader: TokenReader, complaint: ByteString): SpeltRef {
  if (!reader.is(Token.ValueName)) throw reader.missing(complaint);
  const { offset } = reader;
  const spelling = reader.lookUp();
  reader.advance();
  return { name: spelling.text, number: 0, offset, spelling };
}

export class Names {
  /** While there is one, it gets every use of a value. */
  log: OperandRef[] | undefined = undefined;
  private scope: Scope = { outer: undefined, values: undefined, outerDefinitions: 0, blocks: undefined };
  private readonly definitions: Binding[] = [];
  /** The placeholders that wait for a definition, each with the offset of its first use. */
  private readonly pending = new Map<Value, number>();

  constructor(private readonly reader: TokenReader) {}

  enterRegion(hidesOuterValues: boolean): void {
    const outer = this.scope;
    const values = hidesOuterValues ? new Map<ByteString, Binding>() : outer.values;
    this.scope = { outer, values, outerDefinitions: this.definitions.length, blocks: undefined };
  }

  leaveRegion(): void {
    const { outer, outerDefinitions } = this.scope;
    this.checkBlocksDefined();
    while (this.definitions.length > outerDefinitions) this.definitions.pop()!.value = undefined;
    this.scope = outer!;
  }

  checkBlocksDefined(): void {
    const { blocks } = this.scope;
    if (!blocks) return;
    const offsets = [...blocks.values()].flatMap(({ pendingOffset }) => pendingOffset ?? []);
    this.failAtEach(offsets, "reference to an undefined block");
  }

  checkValuesDefined(): void {
    this.failAtEach([...this.pending.values()], "use of undeclared SSA value name");
  }

  use(ref: OperandRef, type: Type): Value {
    const binding = this.bindingOf(ref);
    this.log?.push(ref);
    return binding.value?.type === type ? binding.value : this.useUndefined(ref, binding, type);
  }

  private useUndefined(ref: OperandRef, binding: Binding, type: Type): Value {
    const { reader } = this;
    const { value } = binding;
    if (value) {
      const message = `use of value '${ref.name}' expects different type than prior uses: '${type}' vs '${value.type}'`;
      throw reader.errorAt(ref.offset, message).note("prior use here", reader.locationAt(binding.offset)).report();
    }
    const first = this.bindingOf({ ...ref, number: 0 }).value;
    if (first && !this.pending.has(first)) throw reader.fail("reference to invalid result number", ref.offset);
    binding.value = new Value(type, undefined, undefined, 0, undefined);
    binding.offset = ref.offset;
    this.pending.set(binding.value, ref.offset);
    return binding.value;
  }

  define(ref: OperandRef, value: Value): void {
    const binding = this.bindingOf(ref);
    if (binding.value) this.replacePlaceholder(ref, binding.value, binding.offset, value);
    binding.value = value;
    binding.offset = ref.offset;
    this.definitions.push(binding);
  }

  /** An argument named before its region may not answer an earlier use. */
  defineEntryArgument(ref: OperandRef, value: Value): void {
    const { reader } = this;
    const binding = this.bindingOf(ref);
    if (!binding.value) return this.define(ref, value);
    const error = reader.errorAt(ref.offset, `region entry argument '${ref.name}' is already in use`);
    throw error.note("previously referenced here", reader.locationAt(binding.offset)).report();
  }

  useBlock(name: ByteString, offset: number): Block {
    const blocks = (this.scope.blocks ??= new Map<ByteString, BlockBinding>());
    let binding = blocks.get(name);
    if (!binding) blocks.set(name, (binding = { block: new Block(), pendingOffset: offset }));
    return binding.block;
  }

  defineBlock(name: ByteString, offset: number): Block {
    const block = this.useBlock(name, offset);
    const binding = this.scope.blocks!.get(name)!;
    if (binding.pendingOffset === undefined) throw this.reader.fail(`redefinition of block '${name}'`, offset);
    binding.pendingOffset = undefined;
    return block;
  }

  private bindingOf(ref: OperandRef): Binding {
    const { values } = this.scope;
    const { name, number, spelling } = ref as OperandRef & Partial<SpeltRef>;
    if (spelling && number === 0 && !values) return spelling;
    const key = number === 0 ? name : `${name}#${number}`;
    if (!values) return this.reader.spellings.of(key);
    let binding = values.get(key);
    if (!binding) values.set(key, (binding = { value: undefined, offset: 0 }));
    return binding;
  }

  private replacePlaceholder(ref: OperandRef, earlier: Value, earlierOffset: number, value: Value): void {
    const { reader } = this;
    const refuse = (message: ByteString, note: ByteString): Error =>
      reader.errorAt(ref.offset, message).note(note, reader.locationAt(earlierOffset)).report();
    if (!this.pending.delete(earlier))
      throw refuse(`redefinition of SSA value '${ref.name}'`, "previously defined here");
    if (earlier.type !== value.type) {
      throw refuse(
        `definition of SSA value '${ref.name}#${ref.number}' has type '${value.type}'`,
        `previously used here with type '${earlier.type}'`,
      );
    }
    earlier.replaceAllUsesWith(value);
  }

  private failAtEach(offsets: number[], message: ByteString): void {
    let failure: Error | undefined;
    for (const offset of offsets.sort((left, right) => left - right)) failure = this.reader.fail(message, offset);
    if (failure) throw failure;
  }
}
