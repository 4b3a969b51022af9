// Multiplies two matrices, and returns a hash of the product that is small enough to be an exit status.
#same = affine_map<(i, j) -> (i, j)>

func.func @main() -> i32 {
  %a = memref.alloca() : memref<10x7xi32>
  %b = memref.alloca() : memref<7x13xi32>
  %c = memref.alloca() : memref<10x13xi32>
  %any_a = memref.cast %a : memref<10x7xi32> to memref<?x?xi32>
  %any_b = memref.cast %b : memref<7x13xi32> to memref<?x?xi32>
  call @count_into(%any_a) : (memref<?x?xi32>) -> ()
  call @count_into(%any_b) : (memref<?x?xi32>) -> ()
  %zero = arith.constant 0 : i32
  linalg.fill ins(%zero : i32) outs(%c : memref<10x13xi32>)

  linalg.matmul ins(%a, %b : memref<10x7xi32>, memref<7x13xi32>) outs(%c : memref<10x13xi32>)

  %base = arith.constant 31 : i32
  %prime = arith.constant 251 : i32
  %hash = memref.alloca() : memref<i32>
  memref.store %zero, %hash[] : memref<i32>
  linalg.generic {indexing_maps = [#same, affine_map<(i, j) -> ()>], iterator_types = ["reduction", "reduction"]}
      ins(%c : memref<10x13xi32>) outs(%hash : memref<i32>) {
  ^bb0(%element: i32, %old: i32):
    %scaled = arith.muli %old, %base : i32
    %sum = arith.addi %scaled, %element : i32
    %new = arith.remui %sum, %prime : i32
    linalg.yield %new : i32
  }
  %result = memref.load %hash[] : memref<i32>
  return %result : i32
}

// Sets the element (i, j) to i * i + j.
func.func private @count_into(%matrix: memref<?x?xi32>) {
  linalg.generic {indexing_maps = [#same], iterator_types = ["parallel", "parallel"]} outs(%matrix : memref<?x?xi32>) {
  ^bb0(%old: i32):
    %i = linalg.index 0 : index
    %j = linalg.index 1 : index
    %square = arith.muli %i, %i : index
    %sum = arith.addi %square, %j : index
    %element = arith.index_cast %sum : index to i32
    linalg.yield %element : i32
  }
  return
}
