// RUN: litkit fuzz bytecode --replay %s
// END.
// Elements of i0 take no bytes.
// The input (litkit finding, version 1):
"test.op"() {
  a = array<i0>, b = array<i0: 0, 0>, c = dense<0> : tensor<3xi0>, d = dense<> : tensor<0xi0>, e = 0 : i0,
  f = sparse<[[1]], [0]> : tensor<3xi0>, g = dense<(0, 0)> : tensor<2xcomplex<i0>>
} : () -> ()
