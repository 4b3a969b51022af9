%early = "seed.use"(%shared, %shared) : (i8, i8) -> i8
%shared = "seed.make"(%early) : (i8) -> i8
"seed.hold"(%shared) ({
  "seed.use"(%shared, %early) : (i8, i8) -> ()
  func.func @sealed(%own: i8) -> i8 {
    %sum = arith.addi %own, %own overflow<nuw> : i8
    return %sum : i8
  }
}) : (i8) -> ()
