"seed.numbers"() {a = 7 : i3, b = -2 : si9, c = 300 : ui16, d = 0x1F : index, e = 36893488147419103232 : i80, f = true} : () -> ()
"seed.floats"() {a = 0.25 : f16, b = -1.75e-3, c = 0x7FC1 : bf16, d = 3.0 : f80, e = 6.0 : f4E2M1FN, f = 4.0 : f8E8M0FNU} : () -> ()
// -----
"seed.names"() {"two words" = "tab\09 and \"quote\"", typed = "x" : i4, flat = @leaf, deep = @top::@"mid dle"::@leaf, mark} : () -> ()
"seed.nests"() {list = [1, [2.5, "s"], {k = unit}, i8], empty = {}, other = #far.thing<[a, "}"]> : i2, short = #far.word} : () -> ()
// -----
"seed.dense"() {a = dense<[[1, -2, 3], [4, 5, 6]]> : tensor<2x3xi8>, b = dense<0.5> : vector<4xf32>, c = dense<> : tensor<0x2xi16>} : () -> ()
"seed.dense"() {a = dense<[true, false, true]> : vector<3xi1>, b = dense<"0x01000200"> : tensor<2xi16>, c = dense<["p", "q"]> : tensor<2x!far.text>} : () -> ()
// -----
"seed.complex"() {a = dense<[(1.0, -2.0), (0.0, 3.5)]> : tensor<2xcomplex<f32>>, b = dense<(3, 4)> : tensor<complex<i7>>} : () -> ()
"seed.sparse"() {a = sparse<[[0, 2], [1, 0]], [9, -9]> : tensor<2x3xi32>, b = sparse<> : tensor<4xf16>} : () -> ()
"seed.arrays"() {a = array<i1: true, false>, b = array<i64: -1, 5>, c = array<f32: 1.5>, d = array<i8>} : () -> ()
// -----
#tile = affine_map<(i, j)[n] -> (i floordiv 4 + n * 3, j mod 8 - 1, (i + j) ceildiv n)>
#half = affine_set<(i)[n] : (i - 2 >= 0, n - i * 2 == 0)>
"seed.affine"() {map = #tile, set = #half, none = affine_map<() -> ()>, layout = strided<[?, 2], offset: 5>} : () -> ()
// -----
"seed.distinct"() <{first = distinct[0]<"k">, again = distinct[0]<"k">, second = distinct[1]<>}> : () -> ()
