// RUN: litkit fuzz pipeline --pass sccp --pass convert-linalg-to-loops --pass mem2reg --replay %s
// END.
// The verifier refuses a constant step of 0, and each of these passes finds one.
// The input (litkit finding, version 1):
func.func @main(%x: index, %runs: i1) -> index {
  %c1 = arith.constant 1 : index
  scf.if %runs {
    %slot = memref.alloca() : memref<index>
    %propagated = arith.subi %c1, %c1 : index
    memref.store %propagated, %slot[] : memref<index>
    %loaded = memref.load %slot[] : memref<index>
    %cast = builtin.unrealized_conversion_cast %x : index to i64
    %back = builtin.unrealized_conversion_cast %cast : i64 to index
    %folded = arith.subi %back, %x : index
    scf.parallel (%i) = (%x) to (%x) step (%propagated) {
      vector.print %i : index
    }
    scf.parallel (%i) = (%x) to (%x) step (%folded) {
      vector.print %i : index
    }
    scf.parallel (%i) = (%x) to (%x) step (%loaded) {
      vector.print %i : index
    }
  }
  return %x : index
}
