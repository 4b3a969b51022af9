module @outer attributes {seed.level = 2} {
  module @inner {
    func.func @twice(%n: i16) -> (i16, i16) {
      return %n, %n : i16, i16
    }
  }
  %pair:2, %lone = "seed.three"(%late) : (f32) -> (i1, i8, index)
  %late = builtin.unrealized_conversion_cast %pair#1, %lone : i8, index to f32
}
// -----
"seed.regions"() ({
^start(%a: i32, %b: i1):
  "seed.fork"(%b)[^left, ^right] : (i1) -> ()
^left:
  "seed.jump"(%a)[^start.2] : (i32) -> ()
^right:
  %made = "seed.make"() <{size = 3}> ({}) : () -> i32
  "seed.jump"()[^right] : () -> ()
^start.2(%c: i32):
  "seed.stop"(%a, %c) : (i32, i32) -> ()
}, {
^empty:
}) : () -> ()
// -----
#here = loc("a.c":3:9)
func.func @placed(%x: i8 loc("x"(#here))) {
  "seed.a"() : () -> () loc(callsite("callee" at "b.c":1:2 to 4:5))
  "seed.b"() {where = loc("c.c":7)} : () -> () loc(fused<"why">[#here, "d.c":2:2 to :8])
  return loc(#later)
} loc(unknown)
#later = loc("e.c":10:1)
