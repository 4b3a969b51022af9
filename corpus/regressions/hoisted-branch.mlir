// RUN: litkit fuzz pipeline --pass loop-invariant-code-motion --replay %s
// END.
// A branch on poison is undefined, so it stays in a loop that may not run, and behind an assertion.
// The input (litkit finding, version 1):
func.func @main(%runs: i1, %flag: i1, %end: i2) {
  %zero = arith.constant 0 : i2
  %one = arith.constant 1 : i2
  scf.while : () -> () {
    scf.condition(%runs)
  } do {
    scf.for %i = %zero to %end step %one : i2 {
    }
    scf.yield
  }
  scf.for %i = %zero to %one step %one : i2 {
    cf.assert %runs, "stops"
    scf.if %flag {
    }
  }
  return
}
