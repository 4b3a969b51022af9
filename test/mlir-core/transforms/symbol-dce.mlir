// RUN: mlir-opt %s --pass-pipeline='builtin.module(builtin.module(symbol-privatize{exclude=main,library}),symbol-dce)' | FileCheck %s

module {
module @program {
  // CHECK-NOT:   {{.}}
  // CHECK:       {{^}}module {{{$}}
  // CHECK-NEXT:  {{^}}  module @program {{{$}}
  // CHECK-NOT:   {{.}}
  // CHECK-LABEL: {{^}}    func.func @main(
  // CHECK-SAME:  {{^}}) {{{$}}
  // CHECK-NEXT:  {{^}}      call @helper() : () -> (){{$}}
  // CHECK-NEXT:  {{^}}      return{{$}}
  // CHECK-NEXT:  {{^}}    }{{$}}
  // CHECK-NOT:   {{.}}
  func.func @main() {
    call @helper() : () -> ()
    return
  }
  // CHECK-LABEL: {{^}}    func.func private @helper(
  // CHECK-SAME:  {{^}}) attributes {uses = [@library::@wanted]} {{{$}}
  // CHECK-NEXT:  {{^}}      return{{$}}
  // CHECK-NEXT:  {{^}}    }{{$}}
  // CHECK-NEXT:  {{^}}    module @library {{{$}}
  // CHECK-NOT:   {{.}}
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
    // CHECK-LABEL: {{^}}      func.func nested @wanted(
    // CHECK-SAME:  {{^}}){{$}}
    // CHECK-NOT:   {{.}}
    func.func nested @wanted()
    func.func nested @unwanted()
    // CHECK-LABEL: {{^}}      func.func @exported(
    // CHECK-SAME:  {{^}}) {{{$}}
    // CHECK-NEXT:  {{^}}        return{{$}}
    // CHECK-NEXT:  {{^}}      }{{$}}
    // CHECK-NEXT:  {{^}}    }{{$}}
    // CHECK-NEXT:  {{^}}  }{{$}}
    // CHECK-NEXT:  {{^}}}{{$}}
    // CHECK-NOT:   {{.}}
    func.func @exported() {
      return
    }
  }
}
}
