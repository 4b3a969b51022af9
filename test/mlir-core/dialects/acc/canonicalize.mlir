// RUN: mlir-opt %s --canonicalize=test-convergence | FileCheck %s

// CHECK-LABEL: @conditions
// CHECK-NEXT:  %[[MAPPED:.*]] = acc.create
// CHECK-NEXT:  acc.enter_data dataOperands(%[[MAPPED]] : memref<i8>)
// CHECK-NEXT:  "test.on_host"
// CHECK-NEXT:  return
func.func @conditions(%cell: memref<i8>) {
  %yes = arith.constant true
  %no = arith.constant false
  %mapped = acc.create varPtr(%cell : memref<i8>) -> memref<i8>
  acc.enter_data if(%yes) dataOperands(%mapped : memref<i8>)
  acc.exit_data if(%no) dataOperands(%mapped : memref<i8>)
  %address = acc.use_device varPtr(%cell : memref<i8>) -> memref<i8>
  acc.host_data if(%no) dataOperands(%address : memref<i8>) {
    "test.on_host"() : () -> ()
    acc.terminator
  }
  return
}

// CHECK-LABEL: @updates
// CHECK-NEXT:  acc.atomic.write if(%arg2) %arg0 = %arg1
// CHECK-NEXT:  acc.atomic.capture
// CHECK-NEXT:  acc.atomic.update
func.func @updates(%cell: memref<i8>, %x: i8, %when: i1, %copy: memref<i8>) {
  acc.atomic.update %cell : memref<i8> {
  ^body(%old: i8):
    acc.yield %old : i8
  }
  acc.atomic.update if(%when) %cell : memref<i8> {
  ^body(%old: i8):
    acc.yield %x : i8
  }
  acc.atomic.capture {
    acc.atomic.update %cell : memref<i8> {
    ^body(%old: i8):
      acc.yield %old : i8
    }
    acc.atomic.read %copy = %cell : memref<i8>, memref<i8>, i8
  }
  return
}

// CHECK-LABEL: @no_kernel
// CHECK-NEXT:  acc.wait(%arg0 : i64)
// CHECK-NEXT:  return
func.func @no_kernel(%queue: i64) {
  acc.kernel_environment async {
  }
  acc.kernel_environment wait({%queue : i64}) {
  }
  return
}
