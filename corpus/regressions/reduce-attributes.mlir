// RUN: litkit fuzz parser --replay %s
// END.
// The attributes of a reduction with no operands must not be read as a region.
// The input (litkit finding, version 1):
func.func @main(%n: index) {
  scf.parallel (%i) = (%n) to (%n) step (%n) {
    "scf.reduce"() {fuzz.note} : () -> ()
  }
  return
}
