// RUN: litkit fuzz parser --replay %s
// END.
// Input 5067 of seed 6 shows:
//   round trip: the custom form changes it: vector.yield
//   the custom form changes it
//   -      "vector.yield"(%1) {fuzz.note = dense<3> : tensor<si95>} : (tensor<index>) -> ()
//   +      "vector.yield"(%1) : (tensor<index>) -> ()
// The output:
//   #map = affine_map<() -> ()>
//   "builtin.module"() ({
//     "func.func"() <{function_type = (tensor<index>, vector<index>, vector<1xi1>) -> tensor<index>, sym_name = "main"}> ({
//     ^bb0(%arg0: tensor<index>, %arg1: vector<index>, %arg2: vector<1xi1>):
//       %0 = "vector.mask"(%arg2) ({
//         %1 = "vector.transfer_write"(%arg1, %arg0) <{in_bounds = [], operandSegmentSizes = array<i32: 1, 1, 0, 0>, permutation_map = #map}> : (vector<index>, tensor<index>) -> tensor<index>
//         "vector.yield"(%1) : (tensor<index>) -> ()
//       }) : (vector<1xi1>) -> tensor<index>
//       "func.return"(%0) : (tensor<index>) -> ()
//     }) : () -> ()
//   }) : () -> ()
// The input (litkit finding, version 1):
#loc1 = loc(unknown)
#map = affine_map<() -> ()>
  "func.func"() <{function_type = (tensor<index>, vector<index>, vector<1xi1>) -> tensor<index>, sym_name = "main"}> ({
  ^bb0(%arg0: tensor<index> loc(unknown), %arg1: vector<index> , %arg2: vector<1xi1> ):
    %0 = "vector.mask"(%arg2) ({
      %1 = "vector.transfer_write"(%arg1, %arg0) <{in_bounds = [], operandSegmentSizes = array<i32: 1, 1, 0, 0>, permutation_map = #map}> : (vector<index>, tensor<index>) -> tensor<index> loc(#loc1)
      "vector.yield"(%1) {fuzz.note = dense<3> : tensor<si95>} : (tensor<index>) -> ()
    }) : (vector<1xi1>) -> tensor<index> loc(#loc1)
    "func.return"(%0) : (tensor<index>) -> ()
  }) : () -> ()
