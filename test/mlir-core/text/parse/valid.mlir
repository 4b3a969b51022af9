// Forms that the printer never writes, and what they mean.
// RUN: mlir-opt %s --allow-unregistered-dialect --mlir-print-local-scope --mlir-print-debuginfo | FileCheck %s

// CHECK: (tensor<0x0xf32>, memref<4x?xi8>, vector<[2]x3xi1>, tensor<*xbf16>, tensor<9223372036854775807xi8>)
%0:5 = "t.spacing"() : () -> (tensor<0x0xf32>, memref<4 x ? x i8, affine_map<(a, b) -> (a, b)>, 0>,
                              vector<[2] x 3xi1>, tensor<* x bf16>, tensor<9223372036854775807xi8>)

// CHECK: a = -1 : i8, b = 255 : ui8, c = 1.500000e+00 : f32, d = 2.000000e+03 : f64, e = "\0A\09\22\\A", f, g = @"a b"::@c
"t.literals"() {a = 0xFF : i8, b = 255 : ui8, c = 0x3FC00000 : f32, d = 2.e+3, e = "\n\t\"\\\41", "f" = unit,
                g = @"a b" : : @c} : () -> ()

// CHECK: a = dense<[true, false, true]> : tensor<3xi1>, b = dense<true> : tensor<20xi1>, c = dense<[258, 772]> : tensor<2xi16>
// CHECK-SAME: d = dense<(1,-2)> : tensor<3xcomplex<i8>>, e = dense<-1> : tensor<i3>, f = dense<> : tensor<2x0xi8>
// CHECK-SAME: g = dense<"0x00"> : tensor<2x!t.text>, h = sparse<1, 7> : tensor<2x2xi8>, i = array<i1: true, false>
"t.elements"() {a = dense<"0x05"> : tensor<3xi1>, b = dense<"0xFF"> : tensor<20xi1>, c = dense<"0x02010403"> : tensor<2xi16>,
                d = dense<(1, -2)> : tensor<3xcomplex<i8>>, e = dense<"0x07"> : tensor<i3>, f = dense<[[], []]> : tensor<2x0xi8>,
                g = dense<"0x00"> : tensor<2x!t.text>, h = sparse<1, 7> : tensor<2x2xi8>, i = array<i1: true, false>} : () -> ()

// CHECK: map = affine_map<(d0, d1)[s0] -> (-d0 + (d1 floordiv 2) * s0 - 1)>
// CHECK-SAME: none = affine_set<() : (0 == 0)>, set = affine_set<(d0) : (-d0 + 9 >= 0, d0 - 2 == 0)>
"t.affine"() {map = affine_map<(mod, j)[n] -> (-mod + j floordiv 2 * n - 1)>, none = affine_set<() : ()>,
              set = affine_set<(i) : (i <= 9, i == 2)>} : () -> ()

// CHECK: "t.user"(%[[LATE:.*]]#1, %[[LATE]]#2)
// CHECK: %[[LATE]]:3 = "t.late"
"t.user"(%pair#1, %single) : (i8, f32) -> ()
%pair:2, %single = "t.late"() : () -> (i8, i8, f32)

// CHECK: ^bb0(%{{.*}}: i8 loc("f":3:4 to 5:6)):
// CHECK: "t.inner"() {k} : () -> () loc(fused<"why">["f":1:0, "f":1:2 to :9])
// CHECK: }) : () -> () loc("f":3:4 to 5:6)
"t.locations"() ({
^entry(%a: i8 loc(#below)):
  "t.inner"() {k} : () -> () loc(fused<"why">["f":1, unknown, "f":1:2 to :9])
}) : () -> () loc(#below)
#below = loc("f":3:4 to 5:6)
