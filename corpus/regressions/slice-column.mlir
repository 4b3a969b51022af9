// RUN: litkit fuzz canonicalize --replay %s
// END.
// A column must not become a row when an offset becomes static.
// The input (litkit finding, version 1):
func.func @main(%t: tensor<1x3x3xi8>) -> tensor<1x3xi8> {
  %c0 = arith.constant 0 : index
  %column = tensor.extract_slice %t[%c0, 0, 0] [1, 3, 1] [1, 1, 1] : tensor<1x3x3xi8> to tensor<1x3xi8>
  return %column : tensor<1x3xi8>
}
