// RUN: litkit fuzz parser --replay %s
// END.
// A terminator that the custom form would leave out is printed if it has attributes.
// The input (litkit finding, version 1):
func.func @main(%flag: i1) {
  scf.if %flag {
    scf.yield {fuzz.note = 1 : i8}
  }
  memref.alloca_scope {
    "memref.alloca_scope.return"() {fuzz.note} : () -> ()
  }
  affine.for %i = 0 to 2 {
    affine.yield {fuzz.note}
  }
  return
}
