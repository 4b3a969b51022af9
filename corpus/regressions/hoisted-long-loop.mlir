// RUN: litkit fuzz pipeline --pass loop-invariant-code-motion --replay %s
// END.
// A pure loop may be hoisted out of one that never runs. It is long, but it ends.
// The input (litkit finding, version 1):
func.func @main(%a: index, %step: index) {
  scf.for %i = %a to %a step %step {
    %one = arith.constant 1 : index
    %many = arith.constant 429496 : index
    scf.for %j = %one to %many step %one {
    }
  }
  return
}
