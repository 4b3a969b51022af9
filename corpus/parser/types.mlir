!pair = tuple<i5, tuple<>, complex<f64>>
func.func private @scalars(i1, si17, ui2, index, none, tf32, f8E4M3FNUZ, f128) -> (!pair, !far.box<3 x "y">)
func.func private @shapes(tensor<?x0x3xf16, "enc">, tensor<*xi8>, tensor<index>, vector<2x[4]xi1>, vector<f32>)
// -----
func.func private @memory(memref<4x?xf32, strided<[?, 1], offset: ?>, 3>, memref<*xi8, "far">, memref<2x2xvector<2xi4>, affine_map<(a, b) -> (b, a)>>)
func.func nested @higher((i32) -> (), () -> ((i1) -> i1) {seed.note = 1}) -> (i8 {seed.out}) attributes {seed.cold}
