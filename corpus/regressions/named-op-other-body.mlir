// RUN: litkit fuzz canonicalize --replay %s
// END.
// Rewrites that go by an op's name must leave it alone if it has another body.
// The input (litkit finding, version 1):
func.func @main(%a: tensor<2xi8>, %x: i8) -> (i8, tensor<2xi8>, tensor<2xi8>) {
  %c0 = arith.constant 0 : index
  %kept = "linalg.fill"(%x, %a) <{operandSegmentSizes = array<i32: 1, 1>}> ({
  ^bb0(%in: i8, %old: i8):
    linalg.yield %old : i8
  }) : (i8, tensor<2xi8>) -> tensor<2xi8>
  %first = tensor.extract %kept[%c0] : tensor<2xi8>
  %filled = "linalg.transpose"(%a, %a) <{permutation = array<i64: 0>}> ({
  ^bb0(%in: i8, %old: i8):
    linalg.yield %x : i8
  }) : (tensor<2xi8>, tensor<2xi8>) -> tensor<2xi8>
  %copied = "linalg.copy"(%a, %a) <{operandSegmentSizes = array<i32: 1, 1>}> ({
  ^bb0(%in: i8, %old: i8):
    linalg.yield %x : i8
  }) : (tensor<2xi8>, tensor<2xi8>) -> tensor<2xi8>
  return %first, %filled, %copied : i8, tensor<2xi8>, tensor<2xi8>
}
