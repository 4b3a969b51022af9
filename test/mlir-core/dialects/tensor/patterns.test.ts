// Each case names what must and must not be left after canonicalization. The interpreter judges that nothing changed.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefines } from "../../../helpers/refinement";

const PRELUDE = `
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  %c2 = arith.constant 2 : index
  %c3 = arith.constant 3 : index
  %zero = arith.constant 0 : i8
  %loose = tensor.cast %t : tensor<4x6xi8> to tensor<?x?xi8>
  %bit = arith.index_castui %b : i1 to index
  %n = arith.addi %bit, %c1 : index`;

const pad = (source, amounts, from, to) => `tensor.pad ${source} ${amounts} {
  ^body(%i: index, %j: index):
    tensor.yield %x : i8
  } : tensor<${from}xi8> to tensor<${to}xi8>`;

/** Name, result type, a body that ends in `%r`, what the output has, and what it lacks. */
const CASES: [string, string, string, RegExp, RegExp?][] = [
  ["dim of a cast", "index", "%r = tensor.dim %loose, %c1 : tensor<?x?xi8>", /constant 6/, /tensor\./],
  ["rank", "index", "%r = tensor.rank %loose : tensor<?x?xi8>", /constant 2/, /tensor\./],
  [
    "dim of empty",
    "index",
    "%e = tensor.empty(%n) : tensor<2x?xi8>\n%r = tensor.dim %e, %c1 : tensor<2x?xi8>",
    /addi/,
    /tensor\./,
  ],
  [
    "dim of a slice",
    "index",
    "%s = tensor.extract_slice %t[0, 0] [%n, 2] [1, 1] : tensor<4x6xi8> to tensor<?x2xi8>\n%r = tensor.dim %s, %c0 : tensor<?x2xi8>",
    /addi/,
    /tensor\./,
  ],
  [
    "dim of an insertion",
    "index",
    "%e = tensor.splat %x[%n] : tensor<?xi8>\n%s = tensor.insert %zero into %e[%c0] : tensor<?xi8>\n%r = tensor.dim %s, %c0 : tensor<?xi8>",
    /dim %splat/,
    /insert/,
  ],
  [
    "dim of a reshape",
    "index",
    "%s = arith.constant dense<[3, 8]> : tensor<2xi32>\n%u = tensor.reshape %t(%s) : (tensor<4x6xi8>, tensor<2xi32>) -> tensor<?x?xi8>\n%r = tensor.dim %u, %bit : tensor<?x?xi8>",
    /index_cast %extracted/,
    /reshape/,
  ],
  [
    "a chain of casts",
    "tensor<4x?xi8>",
    "%r = tensor.cast %loose : tensor<?x?xi8> to tensor<4x?xi8>",
    /cast %arg0 : tensor<4x6xi8> to tensor<4x\?xi8>/,
  ],
  [
    "a chain of bitcasts",
    "tensor<4x6xui8>",
    "%u = tensor.bitcast %t : tensor<4x6xi8> to tensor<4x6xsi8>\n%r = tensor.bitcast %u : tensor<4x6xsi8> to tensor<4x6xui8>",
    /bitcast %arg0/,
    /si8/,
  ],
  [
    "empty with constant sizes",
    "tensor<?x?xi8>",
    "%r = tensor.empty(%c3, %n) : tensor<?x?xi8>",
    /empty.*tensor<3x\?xi8>/,
  ],
  [
    "a cast of empty",
    "tensor<2xi8>",
    "%e = tensor.empty(%n) : tensor<?xi8>\n%r = tensor.cast %e : tensor<?xi8> to tensor<2xi8>",
    /empty\(\)/,
    /cast/,
  ],
  ["extract of a cast", "i8", "%r = tensor.extract %loose[%n, %c2] : tensor<?x?xi8>", /extract %arg0/],
  [
    "extract of an insertion",
    "i8",
    "%u = tensor.insert %x into %t[%c1, %c2] : tensor<4x6xi8>\n%r = tensor.extract %u[%c1, %c2] : tensor<4x6xi8>",
    /return %arg1/,
  ],
  [
    "extract of an insertion at a place that is not constant",
    "i8",
    "%u = tensor.insert %x into %t[%n, %c2] : tensor<4x6xi8>\n%r = tensor.extract %u[%n, %c2] : tensor<4x6xi8>",
    /extract %inserted/,
  ],
  [
    "extract of listed elements",
    "i8",
    "%u = tensor.from_elements %zero, %zero, %x, %zero : tensor<2x2xi8>\n%r = tensor.extract %u[%c1, %c0] : tensor<2x2xi8>",
    /return %arg1/,
  ],
  [
    "extract of a constant",
    "i8",
    "%u = arith.constant dense<[[1, 2], [3, 4]]> : tensor<2x2xi8>\n%r = tensor.extract %u[%c1, %c0] : tensor<2x2xi8>",
    /constant 3 : i8/,
    /tensor\./,
  ],
  [
    "extract of an index cast",
    "index",
    "%u = arith.index_cast %t : tensor<4x6xi8> to tensor<4x6xindex>\n%r = tensor.extract %u[%n, %c0] : tensor<4x6xindex>",
    /index_cast %extracted/,
  ],
  [
    "extract of generate",
    "index",
    "%u = tensor.generate %c3 {\n^body(%i: index):\n%s = arith.muli %i, %n : index\ntensor.yield %s : index\n} : tensor<?xindex>\n%r = tensor.extract %u[%n] : tensor<?xindex>",
    /muli/,
    /tensor\./,
  ],
  [
    "generate with constant sizes",
    "tensor<?xindex>",
    "%r = tensor.generate %c3 {\n^body(%i: index):\ntensor.yield %i : index\n} : tensor<?xindex>",
    /tensor<3xindex>/,
  ],
  [
    "a splat that stays one",
    "tensor<2xi8>",
    "%u = tensor.splat %zero : tensor<2xi8>\n%r = tensor.insert %zero into %u[%bit] : tensor<2xi8>",
    /dense<0>/,
    /tensor\./,
  ],
  ["constant elements", "tensor<2xindex>", "%r = tensor.from_elements %c3, %c1 : tensor<2xindex>", /dense<\[3, 1\]>/],
  ["insert into a cast", "tensor<?x?xi8>", "%r = tensor.insert %x into %loose[%n, %n] : tensor<?x?xi8>", /into %arg0/],
  [
    "a slice with constants",
    "tensor<?xi8>",
    "%r = tensor.extract_slice %loose[%c1, %c0] [1, %c3] [%c1, %c2] : tensor<?x?xi8> to tensor<?xi8>",
    /%arg0\[1, 0\] \[1, 3\] \[1, 2\] : tensor<4x6xi8> to tensor<3xi8>/,
  ],
  [
    "a cast of a slice",
    "tensor<2xi8>",
    "%s = tensor.extract_slice %t[1, 0] [1, %n] [1, 1] : tensor<4x6xi8> to tensor<?xi8>\n%r = tensor.cast %s : tensor<?xi8> to tensor<2xi8>",
    /\[1, 2\]/,
    /cast/,
  ],
  [
    "a slice of all",
    "tensor<4x6xi8>",
    "%r = tensor.extract_slice %t[0, 0] [4, 6] [1, 1] : tensor<4x6xi8> to tensor<4x6xi8>",
    /return %arg0/,
  ],
  [
    "a slice that is put back",
    "tensor<4x6xi8>",
    "%s = tensor.extract_slice %t[%n, 0] [2, 2] [1, 2] : tensor<4x6xi8> to tensor<2x2xi8>\n%r = tensor.insert_slice %s into %t[%n, 0] [2, 2] [1, 2] : tensor<2x2xi8> into tensor<4x6xi8>",
    /return %arg0/,
  ],
  [
    "an insertion that is overwritten",
    "tensor<4x6xi8>",
    "%a = tensor.splat %zero : tensor<2xi8>\n%s = tensor.splat %x : tensor<2xi8>\n%u = tensor.insert_slice %a into %t[%n, 0] [1, 2] [1, 1] : tensor<2xi8> into tensor<4x6xi8>\n%r = tensor.insert_slice %s into %u[%n, 0] [1, 2] [1, 1] : tensor<2xi8> into tensor<4x6xi8>",
    /%splat into %arg0/,
    /dense/,
  ],
  [
    "an insertion with constants",
    "tensor<?x?xi8>",
    "%s = tensor.splat %x[%c2] : tensor<?xi8>\n%r = tensor.insert_slice %s into %loose[%c1, %n] [%c2, 1] [%c2, 1] : tensor<?xi8> into tensor<?x?xi8>",
    /\[2, 1\] \[2, 1\] : tensor<2xi8> into tensor<4x6xi8>/,
  ],
  [
    "an insertion in a parallel loop",
    "tensor<4x6xi8>",
    "%s = tensor.splat %x[%c2] : tensor<?xi8>\n%r = scf.forall (%i) in (4) shared_outs(%o = %t) -> tensor<4x6xi8> {\nscf.forall.in_parallel {\ntensor.parallel_insert_slice %s into %o[%i, %c1] [1, %c2] [1, 1] : tensor<?xi8> into tensor<4x6xi8>\n}\n}",
    /\[1, 2\] \[1, 1\] : tensor<2xi8>/,
  ],
  [
    "a collapse of a cast",
    "tensor<?xi8>",
    "%r = tensor.collapse_shape %loose [[0, 1]] : tensor<?x?xi8> into tensor<?xi8>",
    /into tensor<24xi8>/,
  ],
  [
    "an expansion of a cast",
    "tensor<?x?x3xi8>",
    "%four = arith.constant 4 : index\n%r = tensor.expand_shape %loose [[0], [1, 2]] output_shape [%four, %c2, 3] : tensor<?x?xi8> into tensor<?x?x3xi8>",
    /into tensor<4x2x3xi8>/,
  ],
  [
    "reshapes that cancel",
    "tensor<4x6xi8>",
    "%u = tensor.collapse_shape %t [[0, 1]] : tensor<4x6xi8> into tensor<24xi8>\n%r = tensor.expand_shape %u [[0, 1]] output_shape [4, 6] : tensor<24xi8> into tensor<4x6xi8>",
    /return %arg0/,
  ],
  [
    "a collapse of an expansion",
    "tensor<?x4xi8>",
    "%k = arith.muli %n, %c3 : index\n%eight = arith.constant 8 : index\n%m = arith.muli %k, %eight : index\n%s = tensor.splat %x[%m] : tensor<?xi8>\n%u = tensor.expand_shape %s [[0, 1, 2]] output_shape [%k, 2, 4] : tensor<?xi8> into tensor<?x2x4xi8>\n%r = tensor.collapse_shape %u [[0, 1], [2]] : tensor<?x2x4xi8> into tensor<?x4xi8>",
    /expand_shape/,
    /collapse/,
  ],
  [
    "a reshape of a splat",
    "tensor<6xi8>",
    "%s = tensor.splat %x : tensor<2x3xi8>\n%r = tensor.collapse_shape %s [[0, 1]] : tensor<2x3xi8> into tensor<6xi8>",
    /splat %arg1 : tensor<6xi8>/,
  ],
  [
    "a reshape of listed elements",
    "tensor<2xi8>",
    "%s = tensor.from_elements %x, %zero : tensor<2x1xi8>\n%r = tensor.collapse_shape %s [[0, 1]] : tensor<2x1xi8> into tensor<2xi8>",
    /from_elements/,
    /collapse/,
  ],
  [
    "a reshape to the same shape",
    "tensor<?x2xi8>",
    "%u = tensor.splat %x[%n] : tensor<?x2xi8>\n%d = tensor.dim %u, %c0 : tensor<?x2xi8>\n%s = tensor.from_elements %d, %c2 : tensor<2xindex>\n%r = tensor.reshape %u(%s) : (tensor<?x2xi8>, tensor<2xindex>) -> tensor<?x2xi8>",
    /return %splat/,
  ],
  [
    "a concatenation's types",
    "tensor<?x?xi8>",
    "%r = tensor.concat dim(0) %t, %loose : (tensor<4x6xi8>, tensor<?x?xi8>) -> tensor<?x?xi8>",
    /\(tensor<4x6xi8>, tensor<\?x6xi8>\) -> tensor<\?x6xi8>/,
  ],
  [
    "a concatenation of one",
    "tensor<?x6xi8>",
    "%r = tensor.concat dim(1) %t : (tensor<4x6xi8>) -> tensor<?x6xi8>",
    /cast/,
    /concat/,
  ],
  [
    "a gather of a splat",
    "tensor<2x6xi8>",
    "%s = arith.constant dense<7> : tensor<4x6xi8>\n%w = tensor.from_elements %n, %c0 : tensor<2x1xindex>\n%r = tensor.gather %s[%w] gather_dims([0]) : (tensor<4x6xi8>, tensor<2x1xindex>) -> tensor<2x6xi8>",
    /dense<7> : tensor<2x6xi8>/,
  ],
  ["no padding", "tensor<?x6xi8>", `%r = ${pad("%t", "low[%c0, 0] high[0, 0]", "4x6", "?x6")}`, /cast/, /pad/],
  [
    "padding with constants",
    "tensor<?x?xi8>",
    `%r = ${pad("%loose", "low[%c1, 0] high[%c2, %n]", "?x?", "?x?")}`,
    /pad %arg0 low\[1, 0\] high\[2, %\d\]/,
  ],
  [
    "a cast of padding",
    "tensor<6x6xi8>",
    `%p = ${pad("%t", "low[%n, 0] high[0, 0]", "4x6", "?x6")}\n%r = tensor.cast %p : tensor<?x6xi8> to tensor<6x6xi8>`,
    /to tensor<6x6xi8>/,
    /tensor.cast/,
  ],
  [
    "padding twice",
    "tensor<?x9xi8>",
    `%p = ${pad("%t", "low[%n, 1] high[0, 0]", "4x6", "?x7")}\n%r = ${pad("%p", "low[1, 0] high[0, 2]", "?x7", "?x9")}`,
    /affine.apply/,
    /padded_/,
  ],
  [
    "padding along two dimensions in turn",
    "tensor<3x3xi8>",
    `%rest = arith.subi %c3, %n : index
     %a = tensor.extract_slice %t[1, 0] [%n, 6] [1, 1] : tensor<4x6xi8> to tensor<?x6xi8>
     %p = ${pad("%a", "low[0, 0] high[%rest, 0]", "?x6", "3x6")}
     %s = tensor.extract_slice %p[0, 2] [3, %n] [1, 1] : tensor<3x6xi8> to tensor<3x?xi8>
     %r = ${pad("%s", "low[0, 0] high[0, %rest]", "3x?", "3x3")}`,
    /%arg0\[1, 2\]/,
    /padded_/,
  ],
];

for (const [name, type, body, has, lacks] of CASES) {
  test(name, () => {
    const text = `func.func @f(%t: tensor<4x6xi8>, %x: i8, %b: i1) -> ${type} {${PRELUDE}\n${body}\nreturn %r : ${type}\n}`;
    const output = assertRefines(text, "canonicalize{test-convergence}", { samples: 12, fuel: 100_000 });
    assert.match(output, has);
    if (lacks) assert.doesNotMatch(output, lacks);
  });
}
