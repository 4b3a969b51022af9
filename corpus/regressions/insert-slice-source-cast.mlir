// RUN: litkit fuzz canonicalize --replay %s
// END.
// The source keeps its shape when the slice is rebuilt.
// The input (litkit finding, version 1):
func.func @main(%whole: tensor<1x3x1xi8>, %part: tensor<1x?xi8>) -> tensor<1x3x1xi8> {
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  %n = tensor.dim %part, %c1 : tensor<1x?xi8>
  %r = tensor.insert_slice %part into %whole[%c0, 0, 0] [1, %n, 1] [1, 1, 1] : tensor<1x?xi8> into tensor<1x3x1xi8>
  return %r : tensor<1x3x1xi8>
}
