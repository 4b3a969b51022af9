// Each case names what must and must not be left after canonicalization. The interpreter judges that nothing changed.
import assert from "node:assert/strict";
import { test } from "node:test";
import { needs } from "../../../helpers/needs";
import { assertRefines } from "../../../helpers/refinement";
import { assertSameAsLlvm } from "./helpers";

const ARGUMENTS = "%t: <4x6>, %u: <4x6>, %d: <?x?>, %v: <4>, %m: memref<4xi8>, %x: i8, %y: i8";

const PRELUDE = `
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  %c2 = arith.constant 2 : index
  %loose = tensor.cast %t : <4x6> to <?x?>
  %filled = linalg.fill ins(%x : i8) outs(%t : <4x6>) -> <4x6>`;

/** `<4x6>` stands for `tensor<4x6xi8>`, and `empty<4x6>` for a new one. */
function program(type: string, body: string): string {
  const empties: string[] = [];
  const text = body.replace(
    /empty(<[\dx]+>)/g,
    (_, shape) => `%e${empties.push(`%e${empties.length + 1} = tensor.empty() : ${shape}`)}`,
  );
  const whole = `func.func @f(${ARGUMENTS}) -> ${type} {${PRELUDE}\n${empties.join("\n")}\n${text}\nreturn %r : ${type}\n}`;
  return whole.replace(/(?<![a-z])<([\d?x]+)>/g, "tensor<$1xi8>");
}

const pad = (source: string, from: string, to: string, value = "%x"): string =>
  `tensor.pad ${source} low[1] high[1] { ^body(%i: index): tensor.yield ${value} : i8 } : ${from} to ${to}`;

const identity = (map: string, loops: string, input: string, init: string, type: string): string =>
  `linalg.generic {indexing_maps = [affine_map<${map}>, affine_map<${map}>], iterator_types = [${loops}]}
     ins(${input}) outs(${init}) { ^body(%a: i8, %b: i8): linalg.yield %a : i8 } ${type}`;

const ROWS = "inner_dims_pos = [0] inner_tiles = [2]";
const PADDED = "inner_dims_pos = [1] inner_tiles = [4]";
const TILES = `%wide = tensor.concat dim(0) %v, %v, %v, %v, %v, %v, %v, %v : (${Array(8).fill("<4>")}) -> <32>
  %s = tensor.expand_shape %wide [[0, 1, 2]] output_shape [4, 2, 4] : <32> into <4x2x4>`;
const LINE = "%line = linalg.fill ins(%x : i8) outs(empty<16> : <16>) -> <16>";

/** Name, result type, a body that ends in `%r`, what the output has, and what it lacks. */
type Case = [string, string, string, RegExp, RegExp?];

// prettier-ignore
const AS_IN_LLVM: Case[] = [
  ["sizes spread over the operands", "<?x?>", "%r = linalg.add ins(%loose, %loose : <?x?>, <?x?>) outs(%loose : <?x?>) -> <?x?>", /outs\(%arg0 /],
  ["a static size of one operand", "<?>", "%n = tensor.dim %d, %c0 : <?x?>\n%s = tensor.splat %x[%n] : <?>\n%r = linalg.matvec ins(%d, %v : <?x?>, <4>) outs(%s : <?>) -> <?>", /to tensor<\?x4xi8>/],
  ["a cast of the result", "<2x?>", "%s = linalg.fill ins(%x : i8) outs(%d : <?x?>) -> <?x?>\n%r = tensor.cast %s : <?x?> to <2x?>", /outs\(%cast : tensor<2x\?xi8>/],
  ["a cast of a buffer", "i8", "%c = memref.cast %m : memref<4xi8> to memref<?xi8>\nlinalg.fill ins(%x : i8) outs(%c : memref<?xi8>)\n%r = memref.load %m[%c0] : memref<4xi8>", /outs\(%arg4/, /cast/],
  ["an empty buffer", "i8", "%z = memref.alloc() : memref<0xi8>\nlinalg.fill ins(%x : i8) outs(%z : memref<0xi8>)\n%r = arith.addi %x, %y : i8", /addi/, /linalg/],
  ["an identity", "<?x?>", `%r = ${identity("(i, j) -> (j, i)", '"parallel", "parallel"', "%t : <4x6>", "%loose : <?x?>", "-> <?x?>")}`, /cast %arg0/, /linalg/],
  ["an identity in place", "i8", `${identity("(i) -> (i)", '"parallel"', "%m : memref<4xi8>", "%m : memref<4xi8>", "")}\n%r = arith.addi %x, %y : i8`, /addi/, /linalg/],
  ["a copy onto itself", "<4x6>", "linalg.copy ins(%m : memref<4xi8>) outs(%m : memref<4xi8>)\n%r = linalg.copy ins(%u : <4x6>) outs(%u : <4x6>) -> <4x6>", /return %arg1/, /linalg/],
  ["the index of a single trip", "tensor<1xindex>", "%e = tensor.empty() : tensor<1xindex>\n%r = linalg.map outs(%e : tensor<1xindex>) (%a: index) { %i = linalg.index 0 : index linalg.yield %i : index }", /yield %c0/],
  ["an element of a fill", "i8", "%r = tensor.extract %filled[%c1, %c2] : <4x6>", /return %arg5/],
  ["a collapsed fill", "<24>", "%r = tensor.collapse_shape %filled [[0, 1]] : <4x6> into <24>", /outs\(%collapsed/],
  ["an expanded fill", "<2x2x6>", "%r = tensor.expand_shape %filled [[0, 1], [2]] output_shape [2, 2, 6] : <4x6> into <2x2x6>", /outs\(%expanded/],
  ["joined fills", "<8x6>", "%g = linalg.fill ins(%x : i8) outs(%u : <4x6>) -> <4x6>\n%r = tensor.concat dim(0) %filled, %g : (<4x6>, <4x6>) -> <8x6>", /outs\(%concat/],
  ["joined fills of two values", "<8x6>", "%g = linalg.fill ins(%y : i8) outs(%u : <4x6>) -> <4x6>\n%r = tensor.concat dim(0) %filled, %g : (<4x6>, <4x6>) -> <8x6>", /return %concat/],
  ["a padded fill", "<18>", `${LINE}\n%r = ${pad("%line", "<16>", "<18>")}`, /fill/, /pad/],
  ["a fill padded with another value", "<18>", `${LINE}\n%r = ${pad("%line", "<16>", "<18>", "%y")}`, /pad/],
  ["padding inserted into a fill", "<16>", `${LINE}\n%p = ${pad("%v", "<4>", "<6>")}\n%a = tensor.insert_slice %p into %line[0] [6] [1] : <6> into <16>\n%r = tensor.insert_slice %p into %a[8] [6] [1] : <6> into <16>`, /\[1\] \[4\][^]*\[9\] \[4\]/, /pad/],
  ["padding inserted over earlier data", "<16>", `${LINE}\n%p = ${pad("%v", "<4>", "<6>")}\n%a = tensor.insert_slice %v into %line[0] [4] [1] : <4> into <16>\n%r = tensor.insert_slice %p into %a[3] [6] [1] : <6> into <16>`, /pad/],
  ["a copy of a fill", "<4x6>", "%r = linalg.copy ins(%filled : <4x6>) outs(%u : <4x6>) -> <4x6>", /fill.*outs\(%arg1/, /copy/],
  ["a copy over a fill", "<4x6>", "%r = linalg.copy ins(%u : <4x6>) outs(%filled : <4x6>) -> <4x6>", /copy/, /fill/],
  ["a transposed fill", "<6x4>", "%r = linalg.transpose ins(%filled : <4x6>) outs(empty<6x4> : <6x4>) permutation = [1, 0]", /fill/, /transpose/],
  ["a packed fill", "<4x2x4>", `%r = linalg.pack %filled padding_value(%x : i8) ${PADDED} into empty<4x2x4> : <4x6> -> <4x2x4>`, /fill/, /pack/],
  ["a fill packed with other padding", "<4x2x4>", `%r = linalg.pack %filled padding_value(%y : i8) ${PADDED} into empty<4x2x4> : <4x6> -> <4x2x4>`, /pack/],
  ["two transposes that cancel", "<4x6>", "%s = linalg.transpose ins(%t : <4x6>) outs(empty<6x4> : <6x4>) permutation = [1, 0]\n%r = linalg.transpose ins(%s : <6x4>) outs(%u : <4x6>) permutation = [1, 0]", /return %arg0/],
  ["two transposes", "<2x6x2>", "%a = tensor.expand_shape %t [[0, 1], [2]] output_shape [2, 2, 6] : <4x6> into <2x2x6>\n%s = linalg.transpose ins(%a : <2x2x6>) outs(empty<6x2x2> : <6x2x2>) permutation = [2, 0, 1]\n%r = linalg.transpose ins(%s : <6x2x2>) outs(empty<2x6x2> : <2x6x2>) permutation = [1, 0, 2]", /\[0, 2, 1\]/],
  ["a transposed broadcast", "<6x2x4x3>", "%s = linalg.broadcast ins(%t : <4x6>) outs(empty<3x4x2x6> : <3x4x2x6>) dimensions = [0, 2]\n%r = linalg.transpose ins(%s : <3x4x2x6>) outs(empty<6x2x4x3> : <6x2x4x3>) permutation = [3, 2, 1, 0]", /broadcast ins\(%transposed/],
  ["two broadcasts", "<2x4x3>", "%s = linalg.broadcast ins(%v : <4>) outs(empty<4x3> : <4x3>) dimensions = [1]\n%r = linalg.broadcast ins(%s : <4x3>) outs(empty<2x4x3> : <2x4x3>) dimensions = [0]", /\[0, 2\]/],
  ["a broadcast along nothing", "<4x6>", "%r = linalg.broadcast ins(%t : <4x6>) outs(%u : <4x6>) dimensions = []", /return %arg0/],
  ["a packed splat", "<2x6x2>", `%s = arith.constant dense<7> : <4x6>\n%r = linalg.pack %s ${ROWS} into empty<2x6x2> : <4x6> -> <2x6x2>`, /dense<7> : tensor<2x6x2/, /pack/],
  ["a splat padded with its value", "<4x2x4>", `%s = arith.constant dense<7> : <4x6>\n%k = arith.constant 7 : i8\n%r = linalg.pack %s padding_value(%k : i8) ${PADDED} into empty<4x2x4> : <4x6> -> <4x2x4>`, /dense<7>/, /pack/],
  ["an unpacked splat", "<4x6>", `%s = arith.constant dense<7> : <4x2x4>\n%r = linalg.unpack %s ${PADDED} into %t : <4x2x4> -> <4x6>`, /dense<7> : tensor<4x6/, /pack/],
  ["packing with needless padding, and unpacking", "<4x6>", `%s = linalg.pack %t padding_value(%x : i8) ${ROWS} into empty<2x6x2> : <4x6> -> <2x6x2>\n%r = linalg.unpack %s ${ROWS} into %u : <2x6x2> -> <4x6>`, /return %arg0/],
  ["unpacking and packing", "<2x2x6>", "%a = tensor.expand_shape %t [[0, 1], [2]] output_shape [2, 2, 6] : <4x6> into <2x2x6>\n%s = linalg.unpack %a inner_dims_pos = [1] inner_tiles = [6] into empty<2x12> : <2x2x6> -> <2x12>\n%r = linalg.pack %s outer_dims_perm = [0, 1] inner_dims_pos = [1] inner_tiles = [6] into empty<2x2x6> : <2x12> -> <2x2x6>", /return %expanded/],
  ["unpacking by another layout", "<4x6>", `%s = linalg.pack %t outer_dims_perm = [1, 0] inner_dims_pos = [1, 0] inner_tiles = [3, 2] into empty<2x2x3x2> : <4x6> -> <2x2x3x2>\n%r = linalg.unpack %s inner_dims_pos = [1, 0] inner_tiles = [3, 2] into %u : <2x2x3x2> -> <4x6>`, /unpack/],
  ["unpacking into a fill", "<4x6>", `${TILES}\n%r = linalg.unpack %s ${PADDED} into %filled : <4x2x4> -> <4x6>`, /unpack.*into %arg0/, /fill/],
  ["a slice of what is unpacked", "<4x5>", `${TILES}\n%w = linalg.unpack %s ${PADDED} into %u : <4x2x4> -> <4x6>\n%r = tensor.extract_slice %w[0, 0] [4, 5] [1, 1] : <4x6> to <4x5>`, /return %unpack/],
  ["a slice that drops a whole tile", "<4x4>", `${TILES}\n%w = linalg.unpack %s ${PADDED} into %u : <4x2x4> -> <4x6>\n%r = tensor.extract_slice %w[0, 0] [4, 4] [1, 1] : <4x6> to <4x4>`, /return %extracted/],
  ["packing between casts", "<?x?x?>", "%w = tensor.cast empty<2x6x2> : <2x6x2> to <?x?x?>\n%r = linalg.pack %loose inner_dims_pos = [0] inner_tiles = [%c2] into %w {note} : <?x?> -> <?x?x?>", /inner_tiles = \[2\].*note/],
  ["a size that is not tiled, in packing", "<1x2x4>", `%r = linalg.pack %d padding_value(%x : i8) outer_dims_perm = [1, 0] ${PADDED} into empty<1x2x4> : <?x?> -> <1x2x4>`, /tensor<2x\?xi8> -> /],
  ["a size that is not tiled, in unpacking", "<?x?>", `%s = tensor.expand_shape %v [[0, 1, 2]] output_shape [1, 1, 4] : <4> into <1x1x4>\n%r = linalg.unpack %s ${PADDED} into %d : <1x1x4> -> <?x?>`, /-> tensor<1x\?xi8>/],
  ["unpacking to the size that was packed", "<?x?>", `%rows = tensor.dim %d, %c0 : <?x?>\n%columns = tensor.dim %d, %c1 : <?x?>\n%half = arith.divui %rows, %c2 : index\n%p = tensor.empty(%half, %columns) : <?x?x2>\n%q = tensor.empty(%rows, %columns) : <?x?>\n%s = linalg.pack %d ${ROWS} into %p : <?x?> -> <?x?x2>\n%r = linalg.unpack %s ${ROWS} into %q : <?x?x2> -> <?x?>`, /return %arg2/],
];

// prettier-ignore
const WRONG_IN_LLVM: Case[] = [
  ["a copy of the diagonal", "<4x6>", `%r = ${identity("(i) -> (i, i floordiv 2)", '"parallel"', "%t : <4x6>", "%u : <4x6>", "-> <4x6>")}`, /generic/],
  ["padding inserted with a stride", "<16>", `${LINE}\n%p = ${pad("%v", "<4>", "<6>")}\n%r = tensor.insert_slice %p into %line[0] [6] [2] : <6> into <16>`, /\[2\] \[4\] \[2\]/],
  ["a widening copy of a fill", "tensor<4x6xi16>", "%e = tensor.empty() : tensor<4x6xi16>\n%r = linalg.copy ins(%filled : <4x6>) outs(%e : tensor<4x6xi16>) -> tensor<4x6xi16>", /copy/],
  ["an unsigned copy over a fill", "tensor<4xi16>", "%e = tensor.empty() : tensor<4xi16>\n%k = arith.constant 1 : i16\n%g = linalg.fill ins(%k : i16) outs(%e : tensor<4xi16>) -> tensor<4xi16>\n%r = linalg.copy {cast = #linalg.type_fn<cast_unsigned>} ins(%v : <4>) outs(%g : tensor<4xi16>) -> tensor<4xi16>", /cast_unsigned/, /fill/],
  ["a splat padded with an unknown value", "<4x2x4>", `%s = arith.constant dense<7> : <4x6>\n%r = linalg.pack %s padding_value(%x : i8) ${PADDED} into empty<4x2x4> : <4x6> -> <4x2x4>`, /pack/],
  ["unpacking to less than was packed", "<?x?>", `%rows = tensor.dim %d, %c0 : <?x?>\n%columns = tensor.dim %d, %c1 : <?x?>\n%half = arith.divui %rows, %c2 : index\n%fewer = arith.subi %rows, %c1 : index\n%p = tensor.empty(%half, %columns) : <?x?x2>\n%q = tensor.empty(%fewer, %columns) : <?x?>\n%s = linalg.pack %d ${ROWS} into %p : <?x?> -> <?x?x2>\n%r = linalg.unpack %s ${ROWS} into %q : <?x?x2> -> <?x?>`, /return %unpack/],
];

for (const [name, type, body, has, lacks] of [...AS_IN_LLVM, ...WRONG_IN_LLVM]) {
  test(name, () => {
    const output = assertRefines(program(type, body), "canonicalize{test-convergence}", { samples: 8, fuel: 100_000 });
    assert.match(output, has);
    if (lacks) assert.doesNotMatch(output, lacks);
  });
}

test("the patterns give LLVM's output", needs("mlir-opt-22"), () =>
  assertSameAsLlvm(
    AS_IN_LLVM.map(([, type, body]) => program(type, body)),
    "--canonicalize",
  ),
);
