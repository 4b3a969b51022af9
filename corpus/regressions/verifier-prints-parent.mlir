// RUN: litkit fuzz parser --replay %s
// END.
// The message shows the parent, and printing that must not verify it for ever.
// The input (litkit finding, version 1):
func.func @main(%t: tensor<1xi8>) {
  tensor.parallel_insert_slice %t into %t[0] [1] [1] : tensor<1xi8> into tensor<1xi8>
  return
}
