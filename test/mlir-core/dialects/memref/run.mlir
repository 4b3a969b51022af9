// RUN: litkit run %s -e views | FileCheck %s --check-prefix=VIEWS
// RUN: litkit run %s -e bytes | FileCheck %s --check-prefix=BYTES
// RUN: litkit run %s -e loops | FileCheck %s --check-prefix=LOOPS
// RUN: not litkit run %s -e past_the_view 2>&1 | FileCheck %s --check-prefix=PAST
// RUN: not litkit run %s -e slice_too_long 2>&1 | FileCheck %s --check-prefix=LONG
// RUN: not litkit run %s -e after_the_scope 2>&1 | FileCheck %s --check-prefix=FREED
// RUN: not litkit run %s -e write_constant 2>&1 | FileCheck %s --check-prefix=CONSTANT

memref.global "private" constant @grid : memref<2x3xi8> = dense<[[1, 2, 3], [4, 5, 6]]>

// VIEWS{LITERAL}: [[2, 5], [3, 6]]
func.func @views() -> memref<2x2xi8> {
  %grid = memref.get_global @grid : memref<2x3xi8>
  %right = memref.subview %grid[0, 1] [2, 2] [1, 1] : memref<2x3xi8> to memref<2x2xi8, strided<[3, 1], offset: 1>>
  %turned = memref.transpose %right (i, j) -> (j, i) : memref<2x2xi8, strided<[3, 1], offset: 1>> to memref<2x2xi8, strided<[1, 3], offset: 1>>
  %spaced = memref.alloca() : memref<2x2xi8, strided<[5, 2], offset: 3>>
  memref.copy %turned, %spaced : memref<2x2xi8, strided<[1, 3], offset: 1>> to memref<2x2xi8, strided<[5, 2], offset: 3>>
  %copy = memref.alloc() : memref<2x2xi8>
  memref.copy %spaced, %copy : memref<2x2xi8, strided<[5, 2], offset: 3>> to memref<2x2xi8>
  return %copy : memref<2x2xi8>
}

// BYTES: [2, 1, 2, 1]
func.func @bytes() -> memref<4xi8> {
  %word = arith.constant 258 : i16
  %c0 = arith.constant 0 : index
  %c2 = arith.constant 2 : index
  %bytes = memref.alloc() : memref<4xi8>
  %low = memref.view %bytes[%c0][] : memref<4xi8> to memref<i16>
  %high = memref.view %bytes[%c2][] : memref<4xi8> to memref<i16>
  memref.store %word, %low[] : memref<i16>
  memref.copy %low, %high : memref<i16> to memref<i16>
  return %bytes : memref<4xi8>
}

// LOOPS{LITERAL}: [[5, 6, 4], [2, 3, 1]]
// LOOPS: 21
func.func @loops() -> (memref<2x3xi8>, i8) {
  %grid = memref.get_global @grid : memref<2x3xi8>
  %out = memref.alloc() : memref<2x3xi8>
  affine.for %i = 0 to 2 {
    %pair = affine.vector_load %grid[1 - %i, 1] : memref<2x3xi8>, vector<2xi8>
    affine.vector_store %pair, %out[%i, 0] : memref<2x3xi8>, vector<2xi8>
    %first = affine.load %grid[(%i - 1) mod 2, 0] : memref<2x3xi8>
    affine.store %first, %out[%i, 2] : memref<2x3xi8>
  }
  %sum = affine.parallel (%i, %j) = (0, 0) to (2, 3) reduce ("addi") -> i8 {
    %x = affine.load %out[%i, %j] : memref<2x3xi8>
    affine.yield %x : i8
  }
  return %out, %sum : memref<2x3xi8>, i8
}

// PAST: [2] is out of bounds for the shape 2
func.func @past_the_view() -> i8 {
  %grid = memref.get_global @grid : memref<2x3xi8>
  %start = memref.subview %grid[0, 0] [1, 2] [1, 1] : memref<2x3xi8> to memref<2xi8, strided<[1]>>
  %x = affine.load %start[2] : memref<2xi8, strided<[1]>>
  return %x : i8
}

// LONG: the buffer is poison
func.func @slice_too_long() -> i8 {
  %c4 = arith.constant 4 : index
  %grid = memref.get_global @grid : memref<2x3xi8>
  %row = memref.subview %grid[0, 0] [1, %c4] [1, 1] : memref<2x3xi8> to memref<?xi8, strided<[1]>>
  %x = affine.load %row[0] : memref<?xi8, strided<[1]>>
  return %x : i8
}

// FREED: access to freed memory
func.func @after_the_scope() -> i8 {
  %gone = memref.alloca_scope -> memref<i8> {
    %cell = memref.alloca() : memref<i8>
    memref.alloca_scope.return %cell : memref<i8>
  }
  %x = memref.load %gone[] : memref<i8>
  return %x : i8
}

// CONSTANT: store to constant memory
func.func @write_constant() {
  %zero = arith.constant 0 : i8
  %grid = memref.get_global @grid : memref<2x3xi8>
  affine.store %zero, %grid[0, 0] : memref<2x3xi8>
  return
}
