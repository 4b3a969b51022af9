func.func @saturate(%x: i16) -> i8 {
  %low = arith.constant -128 : i16
  %high = arith.constant 127 : i16
  %raised = arith.maxsi %x, %low : i16
  %capped = arith.minsi %raised, %high : i16
  %narrow = arith.trunci %capped overflow<nsw> : i16 to i8
  return %narrow : i8
}
// -----
func.func @round_up(%size: index) -> index {
  %unit = index.constant 16
  %blocks = index.ceildivu %size, %unit
  %padded = index.mul %blocks, %unit
  return %padded : index
}
// -----
func.func @leaky(%x: vector<2xf32>) -> vector<2xf32> {
  %zero = arith.constant dense<0.0> : vector<2xf32>
  %slope = arith.constant dense<[0.125, 0.5]> : vector<2xf32>
  %below = arith.cmpf olt, %x, %zero : vector<2xf32>
  %scaled = arith.mulf %x, %slope : vector<2xf32>
  %y = arith.select %below, %scaled, %x : vector<2xi1>, vector<2xf32>
  return %y : vector<2xf32>
}
// -----
func.func @gcd(%a: i8, %b: i8) -> i8 {
  %zero = arith.constant 0 : i8
  %r:2 = scf.while (%x = %a, %y = %b) : (i8, i8) -> (i8, i8) {
    %more = arith.cmpi ne, %y, %zero : i8
    scf.condition(%more) %x, %y : i8, i8
  } do {
  ^bb0(%x: i8, %y: i8):
    %rest = arith.remui %x, %y : i8
    scf.yield %y, %rest : i8, i8
  }
  return %r#0 : i8
}
