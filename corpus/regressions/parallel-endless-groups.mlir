// RUN: litkit fuzz parser --replay %s
// END.
// A splat that claims 2^32 groups is refused, not spelled out.
// The input (litkit finding, version 1):
"affine.parallel"() <{
  lowerBoundsGroups = dense<1> : tensor<4294967296xi32>, lowerBoundsMap = affine_map<() -> (0)>,
  upperBoundsGroups = dense<1> : tensor<1xi32>, upperBoundsMap = affine_map<() -> (1)>, reductions = [], steps = [1]
}> ({
^bb0(%i: index):
  affine.yield
}) : () -> ()
