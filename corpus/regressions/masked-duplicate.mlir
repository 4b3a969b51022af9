// RUN: litkit fuzz pipeline --pass cse --replay %s
// END.
// An op under a mask is not the same as one outside it.
// The input (litkit finding, version 1):
func.func @main(%t: tensor<2xi8>, %mask: vector<2xi1>, %pad: i8) -> (vector<2xi8>, vector<2xi8>) {
  %c0 = arith.constant 0 : index
  %all = vector.transfer_read %t[%c0], %pad : tensor<2xi8>, vector<2xi8>
  %some = vector.mask %mask {
    vector.transfer_read %t[%c0], %pad : tensor<2xi8>, vector<2xi8>
  } : vector<2xi1> -> vector<2xi8>
  return %all, %some : vector<2xi8>, vector<2xi8>
}
