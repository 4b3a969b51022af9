// RUN: mlir-opt %s --mlir-print-elementsattrs-with-hex-if-larger=2 | FileCheck %s --check-prefix=HEX
// RUN: mlir-opt %s --mlir-elide-elementsattrs-if-larger=2 | FileCheck %s --check-prefix=ELIDE
// RUN: mlir-opt %s | FileCheck %s --check-prefixes=PLAIN,SHORT
// RUN: mlir-opt %s --mlir-elide-resource-strings-if-larger=5 | FileCheck %s --check-prefix=SHORT --implicit-check-not=weights:

// HEX: a = dense<"0x05"> : tensor<3xi1>, b = dense<"0x0100FEFF03000400"> : tensor<2x2xi16>, c = dense<7>
// ELIDE: a = dense_resource<__elided__> : tensor<3xi1>, b = dense_resource<__elided__> : tensor<2x2xi16>, c = dense<7>
// ELIDE-SAME: d = sparse<1, 5> : tensor<9xi8>, e = dense_resource<weights>
// PLAIN: b = dense<{{\[}}[1, -2], [3, 4]]>
"test.data"() {
  a = dense<[true, false, true]> : tensor<3xi1>,
  b = dense<[[1, -2], [3, 4]]> : tensor<2x2xi16>,
  c = dense<7> : tensor<500xi8>,
  d = sparse<[1], [5]> : tensor<9xi8>,
  e = dense_resource<weights> : tensor<1xi8>
} : () -> ()

// PLAIN:      dialect_resources: {
// PLAIN-NEXT:   builtin: {
// PLAIN-NEXT:     weights: "0x040000002A"{{$}}
// PLAIN-NEXT:   }
// PLAIN-NEXT: },
// SHORT:      external_resources: {
// SHORT-NEXT:   tool: {
// SHORT-NEXT:     fast: true,
// SHORT-NEXT:     "a key": "abc"
// SHORT-NEXT:   }
// SHORT-NEXT: }
// SHORT-NEXT: #-}
{-#
  dialect_resources: { builtin: { weights: "0x040000002A", unused: "0x0100000000" } },
  external_resources: { tool: { fast: true, "a key": "abc" } }
#-}
