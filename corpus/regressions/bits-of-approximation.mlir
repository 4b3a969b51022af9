// RUN: litkit fuzz canonicalize --replay %s
// END.
// The bits of an approximate result, or of a NaN, are open.
// The input (litkit finding, version 1):
func.func @main(%x: tensor<2xf32>) -> (tensor<2xi32>, vector<2xi16>) {
  %near = math.tanh %x : tensor<2xf32>
  %bits = tensor.bitcast %near : tensor<2xf32> to tensor<2xi32>
  %nan = arith.constant dense<0xFFC01234> : vector<1xf32>
  %sum = arith.addf %nan, %nan : vector<1xf32>
  %halves = vector.bitcast %sum : vector<1xf32> to vector<2xi16>
  return %bits, %halves : tensor<2xi32>, vector<2xi16>
}
