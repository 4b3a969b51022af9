// RUN: litkit fuzz canonicalize --replay %s
// END.
// A stride that becomes static does not change which dimension is dropped.
// The input (litkit finding, version 1):
func.func @main(%m: memref<1x1xi8>, %step: index) -> i8 {
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  %view = memref.subview %m[0, 0] [1, 1] [%step, %c1] : memref<1x1xi8> to memref<1xi8, strided<[?]>>
  %element = memref.load %view[%c0] : memref<1xi8, strided<[?]>>
  return %element : i8
}
