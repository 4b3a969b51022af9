// How values cross the boundary of a function: a memref as its fields or as one pointer, and many results as a struct.
import { TypeAttr } from "../../builtin/attributes";
import { BaseMemRefType, DYNAMIC, MemRefType, UnrankedMemRefType } from "../../builtin/shaped-types";
import { stridesOf } from "../../builtin/strides";
import type { FunctionType } from "../../builtin/types";
import { type FuncType, literalStruct } from "../../dialects/llvm";
import type { DictionaryAttr } from "../../ir/dictionary";
import type { Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { Unconvertible } from "../../rewrite/conversion/rewriter";
import { ALIGNED, descriptorBytes, fieldsOf, fromFields, RANK, RANKED } from "./descriptor";
import type { Emitter } from "./emitter";
import type { Runtime } from "./runtime";
import { memberType, pointerInto, signatureType } from "./types";

/** The offset, sizes and strides, all of which the type must fix if only a pointer is passed. */
function staticFields(type: BaseMemRefType): number[] {
  const layout = type instanceof MemRefType ? stridesOf(type) : undefined;
  const fields = layout && [layout.offset, ...type.shape, ...layout.strides];
  if (!fields || fields.includes(DYNAMIC)) throw new Unconvertible();
  return fields;
}

export class Convention {
  constructor(
    private readonly emit: Emitter,
    private readonly runtime: Runtime,
    readonly isBare: boolean,
  ) {}

  parameterTypes(type: Type): Type[] {
    const converted = this.resultType(type);
    if (this.isBare || !(type instanceof BaseMemRefType)) return [converted];
    return fieldsOf(type).map((position) => memberType(converted, position));
  }

  /** With the types in them converted, such as that of `llvm.byval`. */
  parameterAttributes(attributes: DictionaryAttr): DictionaryAttr {
    for (const [name, value] of attributes.entries) {
      if (name.startsWith("llvm.") && value instanceof TypeAttr)
        attributes = attributes.with(name, TypeAttr.get(this.emit.rewriter.convertedType(value.value)));
    }
    return attributes;
  }

  signature({ context, inputs, results }: FunctionType, isVariadic = false): FuncType {
    const parameters = inputs.flatMap((input) => this.parameterTypes(input));
    return signatureType(context, parameters, this.returnType(results), isVariadic);
  }

  /** Undefined for no results. */
  returnType(types: readonly Type[]): Type | undefined {
    const converted = types.map((type) => this.resultType(type));
    return converted.length > 1 ? literalStruct(this.emit.context, converted) : converted[0];
  }

  /** What is passed for `value`, the converted form of a value of `type`. */
  pass(type: Type, value: Value): Value[] {
    if (!(type instanceof BaseMemRefType)) return [value];
    return (this.isBare ? [[ALIGNED]] : fieldsOf(type)).map((position) => this.emit.extract(value, ...position));
  }

  /** The converted value of `type` for which `args` were passed. */
  receive(type: Type, args: readonly Value[]): Value {
    if (!(type instanceof BaseMemRefType)) return args[0];
    return fromFields(this.emit, type, this.isBare ? [args[0], args[0], ...staticFields(type)] : args);
  }

  /** What a function returns for `results`: one value or none. */
  give(results: readonly Value[]): Value[] {
    const { emit, runtime } = this;
    const given = emit.converted(results).map((value, i) => {
      const { type } = results[i];
      if (this.isBare) return this.pass(type, value)[0];
      // The ranked descriptor may be in the frame that is about to end.
      const onHeap = (size: Value): Value => runtime.call(emit, "malloc", [size], emit.pointerType);
      return type instanceof UnrankedMemRefType ? this.relocate(value, onHeap) : value;
    });
    return given.length > 1 ? [emit.pack(given)] : given;
  }

  /** The converted results of `types` for which a call gave `returned`. */
  take(types: readonly Type[], returned: readonly Value[]): Value[] {
    const { emit, runtime } = this;
    return (types.length > 1 ? emit.unpack(returned[0], types.length) : returned).map((value, i) => {
      if (this.isBare) return this.receive(types[i], [value]);
      if (!(types[i] instanceof UnrankedMemRefType)) return value;
      const moved = this.relocate(value, (size) => emit.alloca(emit.integers(8), size));
      runtime.call(emit, "free", [emit.extract(value, RANKED)]);
      return moved;
    });
  }

  private resultType(type: Type): Type {
    const converted = this.emit.rewriter.convertedType(type);
    if (!this.isBare || !(type instanceof BaseMemRefType)) return converted;
    staticFields(type);
    return pointerInto(type)!;
  }

  private relocate(unranked: Value, allocate: (size: Value) => Value): Value {
    const { emit } = this;
    const rank = emit.extract(unranked, RANK);
    const size = descriptorBytes(emit, rank);
    const copy = allocate(size);
    emit.copyBytes(copy, emit.extract(unranked, RANKED), size);
    return emit.pack([rank, copy]);
  }
}
