func.func private @log(i32)
func.func private @weight(%i: i32, %heavy: i1) -> i32 {
  cf.cond_br %heavy, ^square, ^done(%i : i32)
^square:
  %squared = arith.muli %i, %i : i32
  cf.br ^done(%squared : i32)
^done(%w: i32):
  return %w : i32
}
func.func @total(%scale: i32, %heavy: i1) -> i32 {
  %zero = arith.constant 0 : i32
  %one = arith.constant 1 : i32
  %five = arith.constant 5 : i32
  %sum = scf.for %i = %zero to %five step %one iter_args(%so_far = %zero) -> (i32) : i32 {
    %factor = arith.floordivsi %scale, %five : i32
    %w = func.call @weight(%i, %heavy) : (i32, i1) -> i32
    scf.if %heavy {
      func.call @log(%w) : (i32) -> ()
    }
    %term = arith.muli %w, %factor : i32
    %next = arith.addi %so_far, %term : i32
    scf.yield %next : i32
  }
  return %sum : i32
}
// -----
func.func @grid(%kind: index, %x: index) -> index {
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  %c3 = arith.constant 3 : index
  %sum = scf.parallel (%i, %j) = (%c0, %c1) to (%c3, %c3) step (%c1, %c1) init (%x) -> index {
    %cell = scf.index_switch %kind -> index
    case 1 {
      scf.yield %i : index
    }
    default {
      %both = arith.xori %i, %j : index
      scf.yield %both : index
    }
    scf.reduce(%cell : index) {
    ^bb0(%l: index, %r: index):
      %added = arith.addi %l, %r : index
      scf.reduce.return %added : index
    }
  }
  return %sum : index
}
