// RUN: litkit fuzz parser --replay %s
// END.
// This verified, and then the printer threw.
// The input (litkit finding, version 1):
#loc1 = loc(unknown)
  "func.func"() <{function_type = (bf16) -> (), sym_name = "main"}> ({
  ^bb0(%arg0: bf16 loc(fused[])):
    "linalg.elementwise"() <{kind = #linalg.elementwise_kind<min_unsigned>, operandSegmentSizes = array<i32: 0, 0>}> ({
      "linalg.yield"() : () -> () loc(#loc1)
    }) : () -> () loc(#loc1)
    "func.return"() : () -> () }) : () -> () 