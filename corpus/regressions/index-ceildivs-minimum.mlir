// RUN: litkit fuzz canonicalize --replay %s
// END.
// mlir-opt 22.1.8 gets the sign wrong.
// The input (litkit finding, version 1):
module {
  func.func @main() -> index {
    %c-9223372036854775808 = arith.constant -9223372036854775808 : index
    %c2 = arith.constant 2 : index
    %0 = index.ceildivs %c-9223372036854775808, %c2
    return %0 : index
  }
}
