// RUN: litkit fuzz parser --replay %s
// END.
// No tags and an empty list of tags say the same.
// The input (litkit finding, version 1):
func.func @main(%holds: i1) {
  "llvm.intr.assume"(%holds) <{op_bundle_sizes = array<i32>, op_bundle_tags = []}> : (i1) -> ()
  return
}
