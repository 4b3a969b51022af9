"seed.weights"() {first = dense_resource<table> : tensor<3xi16>, second = dense_resource<wide> : tensor<1xf64>} : () -> ()
{-#
  dialect_resources: {
    builtin: {
      table: "0x02000000010002000300",
      wide: "0x08000000000000000000F03F"
    }
  }
#-}
