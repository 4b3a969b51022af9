// Lowers Toy to buffers and affine loops. Only `toy.print` is left.
import {
  AffineMap,
  Builder,
  constantExpr,
  definePass,
  dimExpr,
  IndexType,
  MemRefType,
  type Operation,
  opsOf,
  type TensorType,
  type Value,
} from "litkit/mlir";
import { Add, Cast, Constant, Func, Mul, Print, Reshape, Return, Transpose } from "./dialect/ops";

const affine = opsOf("affine");
const arith = opsOf("arith");
const func = opsOf("func");
const memref = opsOf("memref");

class Lowering {
  private readonly builder: Builder;
  private readonly buffers = new Map<Value, Value>();
  private readonly allocated: Value[] = [];

  constructor(private readonly source: Operation) {
    this.builder = new Builder(source.context).insertBefore(source);
  }

  run(): void {
    const { builder, source } = this;
    const { sym_name, function_type, body } = Func.view(source);
    if (body.isEmpty || function_type.inputs.length + function_type.results.length > 0) {
      throw source.opError("must be inlined first, since it has arguments or a result").report();
    }
    builder.createBlock(func.Func.create(builder, { location: source.location, sym_name, function_type }).body);
    for (const op of body.entry.operations) {
      builder.location = op.location;
      this.lower(op);
    }
    source.erase();
  }

  private lower(op: Operation): void {
    const { builder } = this;
    const inputs = op.operands.map((value) => this.buffers.get(value)!);
    if (op.kind === Print) return void Print.create(builder, { input: inputs[0] });
    if (op.kind === Return) {
      for (const buffer of this.allocated) memref.Dealloc.create(builder, { memref: buffer });
      return void func.Return.create(builder, {});
    }
    const type = op.results[0]?.type as TensorType | undefined;
    const kinds: readonly unknown[] = [Constant, Add, Mul, Transpose, Reshape, Cast];
    if (!type?.hasRank || !kinds.includes(op.kind))
      throw op.opError("cannot be lowered: inline and infer shapes first").report();
    const buffer = memref.Alloc.create(builder, { memref: MemRefType.get(type.shape, type.elementType) }).memref;
    this.buffers.set(op.results[0], buffer);
    this.allocated.push(buffer);
    if (op.kind === Constant) return this.storeLiteral(Constant.view(op), buffer);
    this.inLoops(type.shape, [], (indices) => {
      const value = this.elementOf(op, inputs, indices);
      affine.Store.create(builder, { value, memref: buffer, indices, map: AffineMap.identity(indices.length) });
    });
  }

  private elementOf(op: Operation, inputs: readonly Value[], indices: readonly Value[]): Value {
    const { builder } = this;
    const { shape, elementType } = op.results[0].type as TensorType;
    const load = (buffer: Value, map: AffineMap): Value =>
      affine.Load.create(builder, { memref: buffer, indices, map, result: elementType }).result;
    const dims = shape.map((_, dim) => dimExpr(dim));
    if (op.kind === Transpose) return load(inputs[0], AffineMap.of(dims.length, 0, ...dims.toReversed()));
    if (op.kind === Reshape) {
      const position = dims.reduce((sum, dim, i) => sum.mul(shape[i]).add(dim), constantExpr(0));
      return load(
        inputs[0],
        AffineMap.of(dims.length, 0, ...unflatten(position, (inputs[0].type as MemRefType).shape)),
      );
    }
    const [lhs, rhs] = inputs.map((buffer) => load(buffer, AffineMap.identity(dims.length)));
    return rhs ? (op.kind === Add ? arith.AddF : arith.MulF).create(builder, { lhs, rhs }).result : lhs;
  }

  private storeLiteral({ value: literal }: ReturnType<typeof Constant.view>, buffer: Value): void {
    const { builder } = this;
    for (let i = 0; i < literal.type.elementCount; i++) {
      const value = arith.Constant.create(builder, { value: literal.at(i) }).result;
      affine.Store.create(builder, {
        value,
        memref: buffer,
        map: AffineMap.of(0, 0, ...unflatten(constantExpr(i), literal.type.shape)),
      });
    }
  }

  private inLoops(shape: readonly number[], outer: readonly Value[], fill: (indices: readonly Value[]) => void): void {
    if (outer.length === shape.length) return fill(outer);
    const { builder } = this;
    const bounds = { lowerBoundMap: AffineMap.constant(0), upperBoundMap: AffineMap.constant(shape[outer.length]) };
    builder.fillBlock(
      affine.For.create(builder, { ...bounds, step: 1n }).region,
      [IndexType.get(builder.context)],
      ([index]) => {
        this.inLoops(shape, [...outer, index], fill);
        affine.Yield.create(builder, {});
      },
    );
  }
}

type Expression = ReturnType<typeof dimExpr>;

/** The indices of a row-major position. */
function unflatten(position: Expression, shape: readonly number[]): Expression[] {
  const strideOf = (dim: number): number => shape.slice(dim + 1).reduce((product, size) => product * size, 1);
  return shape.map((size, dim) => position.floorDiv(strideOf(dim) || 1).mod(size || 1));
}

export const lowerToAffine = definePass({
  name: "toy-lower",
  summary: "Lowers Toy to affine loops over buffers.",
  anchor: "builtin.module",
  run(module) {
    for (const op of module.regions[0].entry.operations) if (op.kind === Func) new Lowering(op).run();
  },
});
