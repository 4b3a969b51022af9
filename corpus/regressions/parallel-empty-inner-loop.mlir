// RUN: litkit fuzz pipeline --pass convert-scf-to-cf --replay %s
// END.
// An empty inner loop does not make a long outer one free: lowered, that still has to run.
// The input (litkit finding, version 1):
func.func @main(%count: index, %start: index) {
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  scf.forall (%i, %j) = (%c0, %start) to (%count, %start) step (%c1, %c1) {
  }
  return
}
