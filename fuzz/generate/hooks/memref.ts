// Generators for the memref ops. Each view is read from, so that a wrong one shows.
import { AffineMap } from "../../../mlir-core/builtin/affine/map";
import { permute } from "../../../mlir-core/builtin/affine/permutations";
import { IntegerAttr } from "../../../mlir-core/builtin/attributes";
import { DYNAMIC, MemRefType, RankedTensorType, UnrankedMemRefType } from "../../../mlir-core/builtin/shaped-types";
import { contiguousType, stridedType, stridesOf } from "../../../mlir-core/builtin/strides";
import { FloatType, IndexType, IntegerType } from "../../../mlir-core/builtin/types";
import { AtomicRMWKinds } from "../../../mlir-core/dialects/arith/ops";
import { collapsedType, expandedType, subViewType, transposedType } from "../../../mlir-core/dialects/memref/layouts";
import * as memref from "../../../mlir-core/dialects/memref/ops";
import { collapseShape } from "../../../mlir-core/dialects/shaped-utils/reassociation";
import { dynamicsOf, staticsOf } from "../../../mlir-core/interfaces/mixed";
import { sliceParts } from "../../../mlir-core/interfaces/view-like";
import { drawValue } from "../../../mlir-core/interpreter/inputs";
import { rowMajorStrides } from "../../../mlir-core/interpreter/values";
import type { Body, OpGenerator } from "../body";
import { constantAttribute, drawConstant } from "../constants";
import { pick, pickSome } from "../draw";
import { allocate, type Buffer, loadFrom, remember, someBuffer, someElement, someTransfer } from "./buffers";
import { elementType, forms, indexConstant, someExpansion, someForm, someGroups, somePart, someSizes } from "./shapes";
import { declare } from "./symbols";

function viewing(derive: (body: Body, source: Buffer) => Buffer | undefined): OpGenerator {
  return (body) => {
    const view = derive(body, someBuffer(body));
    if (view) loadFrom(body, remember(body, view));
  };
}

const isContiguous = ({ value }: Buffer): boolean => !value.type.layout;

function subview(body: Body, { value: source, sizes: limits }: Buffer): Buffer {
  const { slice, dropped, sizes } = somePart(body, limits);
  const result = subViewType(source.type, slice, dropped);
  return { value: memref.SubView.create(body.builder, { source, result, ...sliceParts(slice) }).result, sizes };
}

function cast(body: Body, { value, sizes }: Buffer): Buffer {
  const { type } = value;
  const forget = (known: number): number => (body.draw(2) === 0 ? DYNAMIC : known);
  const { offset, strides } = stridesOf(type)!;
  const shape = sizes.map(forget);
  const staysContiguous = !type.layout && body.draw(3) > 0;
  const dest = staysContiguous
    ? contiguousType(type, shape)
    : stridedType(type, shape, { offset: forget(offset), strides: strides.map(forget) });
  const unranked = UnrankedMemRefType.get(type.elementType);
  const source = body.draw(6) === 0 ? memref.Cast.create(body.builder, { source: value, dest: unranked }).dest : value;
  return { value: memref.Cast.create(body.builder, { source, dest }).dest as Buffer["value"], sizes };
}

function expand(body: Body, { value: src, sizes: joined }: Buffer): Buffer {
  const { sizes, ...parts } = someExpansion(body, src.type.shape, joined);
  const result = expandedType(src.type, parts.static_output_shape, parts.reassociation);
  return { value: memref.ExpandShape.create(body.builder, { src, result, ...parts }).result, sizes };
}

function collapse(body: Body, buffer: Buffer): Buffer | undefined {
  const { value: src, sizes } = buffer;
  const { shape } = src.type;
  const reassociation = someGroups(body, shape, (dim) => isContiguous(buffer) || shape[dim] === 1);
  const result = collapsedType(src.type, reassociation);
  const value = result && memref.CollapseShape.create(body.builder, { src, reassociation, result }).result;
  return value && { value, sizes: collapseShape(sizes, reassociation) };
}

function transpose(body: Body, { value, sizes }: Buffer): Buffer {
  const order = pickSome(body.draw, [...sizes.keys()], sizes.length);
  const parts = {
    in: value,
    permutation: AffineMap.ofDims(order.length, order),
    result: transposedType(value.type, order),
  };
  return { value: memref.Transpose.create(body.builder, parts).result, sizes: permute(sizes, order) };
}

/** From the parts of a view, or for a contiguous one with its sizes in reverse. */
function reinterpret(body: Body, buffer: Buffer): Buffer {
  const { value, sizes: old } = buffer;
  const extract =
    isContiguous(buffer) && body.draw(2) === 0
      ? undefined
      : memref.ExtractStridedMetadata.create(body.builder, { source: value });
  const sizes = extract ? old : old.toReversed();
  const parts = sliceParts(
    extract
      ? { offsets: [extract.offset], sizes: extract.sizes, strides: extract.strides }
      : { offsets: forms(body, [0]), sizes: forms(body, sizes), strides: forms(body, rowMajorStrides(sizes)) },
  );
  const result = stridedType(value.type, parts.static_sizes, {
    offset: parts.static_offsets[0],
    strides: parts.static_strides,
  });
  const source = extract?.base_buffer ?? value;
  return { value: memref.ReinterpretCast.create(body.builder, { source, result, ...parts }).result, sizes };
}

function reshape(body: Body, buffer: Buffer): Buffer | undefined {
  if (!isContiguous(buffer) || buffer.sizes.length === 0) return undefined;
  const { builder, context } = body;
  const sizes = buffer.sizes.toReversed();
  const shape = memref.Alloca.create(builder, {
    memref: MemRefType.get([sizes.length], IndexType.get(context)),
  }).memref;
  sizes.forEach((size, i) =>
    memref.Store.create(builder, {
      value: indexConstant(body, size),
      memref: shape,
      indices: [indexConstant(body, i)],
    }),
  );
  const result = contiguousType(
    buffer.value.type,
    sizes.map(() => DYNAMIC),
  );
  return {
    value: memref.Reshape.create(builder, { source: buffer.value, shape, result }).result as Buffer["value"],
    sizes,
  };
}

function viewBytes(body: Body): void {
  const { builder, context, draw } = body;
  const source = allocate(body, undefined, [6], IntegerType.get(context, 8)).value;
  const size = someForm(body, 2);
  const result = MemRefType.get(staticsOf([size]), IntegerType.get(context, pick(draw, [8, 16])));
  const view = memref.View.create(builder, {
    source,
    byte_shift: indexConstant(body, 2 * draw(2)),
    sizes: dynamicsOf([size]),
    result,
  });
  loadFrom(body, { value: view.result, sizes: [2] });
}

function readGlobal(body: Body): void {
  const sizes = someSizes(body);
  const contents = RankedTensorType.get(sizes, elementType(body));
  const type = MemRefType.get(sizes, contents.elementType);
  const value = drawValue(contents, (scalar) => drawConstant(scalar, body.draw));
  const constant = body.draw(2) === 0;
  const parts = { type, initial_value: constantAttribute(contents, value), constant, sym_visibility: "private" };
  const name = declare(body, "memref.global", parts)?.reference;
  if (!name) return;
  const [global] = body.create("memref.get_global", { results: [type], properties: { name } }).results;
  const buffer = { value: global as Buffer["value"], sizes };
  loadFrom(body, constant ? buffer : remember(body, buffer));
}

/** Calls `update` with an element that atomic ops take. */
function updating(
  update: (body: Body, element: ReturnType<typeof someElement>, type: IntegerType | FloatType) => void,
): OpGenerator {
  return (body) => {
    const buffer = someBuffer(body);
    const type = buffer.value.type.elementType;
    if (type instanceof IntegerType || type instanceof FloatType) update(body, someElement(body, buffer), type);
    loadFrom(body, buffer);
  };
}

function inspecting(inspect: (body: Body, buffer: Buffer) => void): OpGenerator {
  return (body) => inspect(body, someBuffer(body));
}

export const MEMREF_GENERATORS: Readonly<Record<string, OpGenerator>> = {
  "memref.alloc": (body) => loadFrom(body, remember(body, allocate(body, memref.Alloc))),
  "memref.alloca": (body) => loadFrom(body, remember(body, allocate(body, memref.Alloca))),
  "memref.get_global": readGlobal,
  "memref.dealloc": (body) => {
    const buffer = allocate(body, memref.Alloc);
    if (body.draw(2) === 0) loadFrom(body, buffer);
    memref.Dealloc.create(body.builder, { memref: buffer.value });
  },
  "memref.realloc": (body) => {
    const source = allocate(body, memref.Alloc, [2]).value;
    const size = someForm(body, 1 + body.draw(3));
    const parts = {
      source,
      dynamicResultSize: dynamicsOf([size]).at(0),
      result: source.type.withShape(staticsOf([size])),
    };
    loadFrom(body, { value: memref.Realloc.create(body.builder, parts).result, sizes: [1] });
  },
  "memref.alloca_scope": (body) => {
    if (!body.canNest) return;
    const op = body.create("memref.alloca_scope", {
      results: body.types(2).filter((type) => !(type instanceof MemRefType)),
      regions: 1,
    });
    body.fillRegion(op.regions[0], [], "memref.alloca_scope.return", op.resultTypes);
    body.offer(op.results);
  },

  "memref.load": inspecting(loadFrom),
  "memref.store": inspecting((body, buffer) => {
    memref.Store.create(body.builder, {
      value: body.value(buffer.value.type.elementType),
      ...someElement(body, buffer),
    });
    if (body.draw(2) === 0) loadFrom(body, buffer);
  }),
  "memref.prefetch": inspecting((body, buffer) => {
    const hints = { isWrite: body.draw(2) === 0, localityHint: body.draw(4), isDataCache: true };
    memref.Prefetch.create(body.builder, { ...someElement(body, buffer), ...hints });
  }),
  "memref.copy": inspecting((body, buffer) => {
    const { sizes, value } = buffer;
    const other = body.draw(8) === 0 ? buffer : allocate(body, undefined, sizes, value.type.elementType);
    const [source, target] = pickSome(body.draw, [buffer, other], 2);
    memref.Copy.create(body.builder, { source: source.value, target: target.value });
    loadFrom(body, target);
  }),
  "memref.dma_start": (body) => {
    const { buffers, count } = someTransfer(body);
    const [source, target, tag] = buffers
      .map((buffer) => someElement(body, buffer))
      .map((element) => [element.memref, ...element.indices]);
    body.create("memref.dma_start", { operands: [...source, ...target, count, ...tag] });
    body.create("memref.dma_wait", { operands: [...tag, count] });
    loadFrom(body, buffers[1]);
  },
  "memref.atomic_rmw": updating((body, element, type) => {
    const kinds = AtomicRMWKinds.choices.filter(
      (kind) => kind === "assign" || memref.combinesFloats(kind) === type instanceof FloatType,
    );
    body.offer([
      memref.AtomicRMW.create(body.builder, { kind: pick(body.draw, kinds), value: body.value(type), ...element })
        .result,
    ]);
  }),
  "memref.generic_atomic_rmw": updating((body, element, type) => {
    const operand = body.value(type);
    const update = memref.GenericAtomicRMW.create(body.builder, element);
    body.builder.fillBlock(update.atomic_body, [type], ([old]) => {
      const operands = body.create(type instanceof FloatType ? "arith.mulf" : "arith.xori", {
        operands: [old, operand],
        results: [type],
      }).results;
      body.create("memref.atomic_yield", { operands });
    });
    body.offer([update.result]);
  }),

  "memref.dim": inspecting((body, { value: source, sizes }) => {
    if (sizes.length > 0)
      body.offer([
        memref.Dim.create(body.builder, { source, index: indexConstant(body, body.draw(sizes.length)) }).result,
      ]);
  }),
  "memref.rank": inspecting((body, { value }) =>
    body.offer([memref.Rank.create(body.builder, { memref: value }).result]),
  ),
  /** The stride of a dimension of size 1 could be anything, so it is left alone. */
  "memref.extract_strided_metadata": inspecting((body, { value: source, sizes }) => {
    const extract = memref.ExtractStridedMetadata.create(body.builder, { source });
    body.offer([extract.offset, ...extract.sizes, ...extract.strides.filter((_, i) => sizes[i] > 1)]);
  }),
  "memref.extract_aligned_pointer_as_index": inspecting((body, { value: source }) => {
    const { aligned_pointer: address } = memref.ExtractAlignedPointerAsIndex.create(body.builder, { source });
    if (!body.program.mustRun) body.offer([address]);
  }),

  "memref.subview": viewing(subview),
  "memref.cast": viewing(cast),
  "memref.expand_shape": viewing(expand),
  "memref.collapse_shape": viewing(collapse),
  "memref.transpose": viewing(transpose),
  "memref.reinterpret_cast": viewing(reinterpret),
  "memref.reshape": viewing(reshape),
  "memref.view": viewBytes,
  "memref.assume_alignment": viewing((body, { value, sizes }) => ({
    value: memref.AssumeAlignment.create(body.builder, { memref: value, alignment: 1 }).result,
    sizes,
  })),
  "memref.distinct_objects": viewing((body, { value, sizes }) => ({
    value: memref.DistinctObjects.create(body.builder, { operands: [value] }).results[0],
    sizes,
  })),
  "memref.memory_space_cast": viewing((body, { value, sizes }) => {
    const { shape, elementType, layout } = value.type;
    const elsewhere = MemRefType.get(shape, elementType, layout, IntegerAttr.signless(body.context, 64, 1));
    const source = memref.MemorySpaceCast.create(body.builder, { source: value, dest: elsewhere }).dest;
    return {
      value: memref.MemorySpaceCast.create(body.builder, { source, dest: value.type }).dest as Buffer["value"],
      sizes,
    };
  }),
};
