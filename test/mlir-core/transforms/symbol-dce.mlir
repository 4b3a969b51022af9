// RUN: mlir-opt %s --symbol-privatize=exclude=main,library --symbol-dce | FileCheck %s

module @program {
  func.func @main() {
    call @helper() : () -> ()
    return
  }
  func.func @helper() attributes {uses = [@library::@wanted]} {
    return
  }
  func.func @ping() {
    call @pong() : () -> ()
    return
  }
  func.func @pong() {
    call @ping() : () -> ()
    return
  }
  module @library {
    func.func nested @wanted()
    func.func nested @unwanted()
    func.func @exported() {
      return
    }
  }
}
