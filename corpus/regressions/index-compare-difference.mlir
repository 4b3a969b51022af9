// RUN: litkit fuzz canonicalize --replay %s
// END.
// A difference that wraps does not order its operands.
// The input (litkit finding, version 1):
func.func @main(%x: index, %y: index) -> i1 {
  %zero = index.constant 0
  %difference = index.sub %x, %y
  %r = index.cmp ugt(%difference, %zero)
  return %r : i1
}
