// RUN: mlir-opt %s --split-input-file --verify-diagnostics

func.func @f(%i: index) {
  // expected-error @below {{expected extent or upperbound.}}
  %0 = acc.bounds stride(%i : index)
  return
}

// -----

func.func @f(%i: index) {
  // expected-error @below {{'acc.bounds' `extent` clause can appear at most once in the expansion of the oilist directive}}
  %0 = acc.bounds extent(%i : index) extent(%i : index)
  return
}

// -----

func.func @f(%m: memref<i32>) {
  // expected-error @below {{data clause associated with present operation must match its intent}}
  %0 = acc.present varPtr(%m : memref<i32>) -> memref<i32> {dataClause = #acc<data_clause acc_copy>}
  return
}

// -----

func.func @f(%m: memref<i32>) {
  // expected-error @below {{data clause associated with use_device operation must match its intent or specify original clause this operation was decomposed from}}
  %0 = acc.use_device varPtr(%m : memref<i32>) -> memref<i32> {dataClause = #acc<data_clause acc_copy>}
  return
}

// -----

func.func @f(%m: memref<i32>) {
  // expected-error @below {{input and output types must match}}
  %0 = acc.copyin varPtr(%m : memref<i32>) -> memref<f32>
  return
}

// -----

func.func @f(%m: memref<i32>) {
  // expected-error @below {{varType must capture the element type of var}}
  %0 = acc.copyin varPtr(%m : memref<i32>) varType(memref<i32>) -> memref<i32>
  return
}

// -----

func.func @f(%m: memref<i32>) {
  // expected-error @below {{invalid data clause modifiers: zero}}
  %0 = acc.copyin varPtr(%m : memref<i32>) -> memref<i32> {modifiers = #acc<data_clause_modifier zero,readonly>}
  return
}

// -----

func.func @f(%m: memref<i32>) {
  // expected-error @below {{no data clause modifiers are allowed}}
  %0 = acc.attach varPtr(%m : memref<i32>) -> memref<i32> {modifiers = #acc<data_clause_modifier zero>}
  return
}

// -----

func.func @f(%m: memref<i32>) {
  // expected-error @below {{recipe expected for private}}
  %0 = acc.private varPtr(%m : memref<i32>) -> memref<i32>
  return
}

// -----

func.func @f(%m: memref<i32>) {
  // expected-error @below {{expected symbol reference @f to point to a reduction declaration}}
  %0 = acc.reduction varPtr(%m : memref<i32>) recipe(@f) -> memref<i32>
  return
}

// -----

func.func @f(%i: index) {
  // expected-error @below {{num_gangs expects a maximum of 3 values per segment}}
  acc.kernels num_gangs({%i : index, %i : index, %i : index, %i : index}) {
    acc.terminator
  }
  return
}

// -----

func.func @f(%i: index) {
  // expected-error @below {{asyncOnly attribute cannot appear with asyncOperand}}
  acc.serial async(%i : index) {
    acc.yield
  } attributes {asyncOnly = [#acc.device_type<none>]}
  return
}

// -----

func.func @f() {
  // expected-error @below {{at least one operand or the default attribute must appear on the data operation}}
  acc.data {
    acc.terminator
  }
  return
}

// -----

func.func @f() {
  // expected-error @below {{at least one operand must appear on the host_data operation}}
  acc.host_data {
    acc.terminator
  }
  return
}

// -----

func.func @f(%i: index) {
  // expected-error @below {{'acc.loop' expect at least one of num, dim or static values}}
  acc.loop gang({size=%i : index}) {
    acc.yield
  }
  return
}

// -----

func.func @f() {
  // expected-error @below {{at least one of auto, independent, seq must be present}}
  acc.loop {
    acc.yield
  }
  return
}

// -----

func.func @f() {
  // expected-error @below {{gang, worker or vector cannot appear with seq}}
  acc.loop worker {
    acc.yield
  } attributes {seq = [#acc.device_type<none>]}
  return
}

// -----

func.func @f() {
  // expected-error @below {{only one of auto, independent, seq can be present at the same time}}
  acc.loop {
    acc.yield
  } attributes {seq = [#acc.device_type<none>], auto_ = [#acc.device_type<none>]}
  return
}

// -----

func.func @f() {
  // expected-error @below {{duplicate device_type `host` found in vector attribute}}
  acc.loop {
    acc.yield
  } attributes {vector = [#acc.device_type<host>, #acc.device_type<host>]}
  return
}

// -----

func.func @f() {
  // expected-error @below {{failed to find enough loop-like operations inside container-like acc.loop}}
  acc.loop {
    acc.yield
  } attributes {seq = [#acc.device_type<none>]}
  return
}

// -----

func.func @f() {
  // expected-error @below {{collapse device_type attr must be define when collapse attr is present}}
  acc.loop {
    acc.yield
  } attributes {collapse = [2]}
  return
}

// -----

func.func @f() {
  // expected-error @below {{at least one operand must be present in dataOperands on the enter data operation}}
  acc.enter_data
  return
}

// -----

func.func @f(%m: memref<i32>, %i: index) {
  // expected-error @below {{wait_devnum cannot appear without waitOperands}}
  acc.exit_data wait_devnum(%i : index) dataOperands(%m : memref<i32>)
  return
}

// -----

func.func @f(%i: index) {
  // expected-error @below {{async attribute cannot appear with asyncOperand}}
  acc.wait async(%i : index) attributes {async}
  return
}

// -----

func.func @f() {
  // expected-error @below {{at least one value must be present in dataOperands}}
  acc.update
  return
}

// -----

func.func @f() {
  // expected-error @below {{at least one operand must appear on the declare operation}}
  acc.declare_exit
  return
}

// -----

func.func @f() {
  // expected-error @below {{at least one default_async, device_num, or device_type operand must appear}}
  acc.set
  return
}

// -----

func.func @f() {
  acc.serial {
    // expected-error @below {{cannot be nested in a compute operation}}
    acc.shutdown
    acc.yield
  }
  return
}

// -----

func.func @f(%m: memref<i32>) {
  // expected-error @below {{read and write must not be to the same location for atomic reads}}
  acc.atomic.read %m = %m : memref<i32>, memref<i32>, i32
  return
}

// -----

func.func @f(%m: memref<i32>, %y: f32) {
  // expected-error @below {{address must dereference to value type}}
  acc.atomic.write %m = %y : memref<i32>, f32
  return
}

// -----

func.func @f(%m: memref<i32>) {
  // expected-error @below {{the type of the operand must be a pointer type whose element type is the same as that of the region argument}}
  acc.atomic.update %m : memref<i32> {
  ^body(%old: f32):
    acc.yield %old : f32
  }
  return
}

// -----

func.func @f(%m: memref<i32>, %y: f32) {
  // expected-error @below {{input and yielded value must have the same type}}
  acc.atomic.update %m : memref<i32> {
  ^body(%old: i32):
    acc.yield %y : f32
  }
  return
}

// -----

func.func @f(%m: memref<i32>, %n: memref<i32>, %x: i32) {
  acc.atomic.capture {
    // expected-error @below {{invalid sequence of operations in the capture region}}
    acc.atomic.write %m = %x : memref<i32>, i32
    acc.atomic.read %n = %m : memref<i32>, memref<i32>, i32
  }
  return
}

// -----

func.func @f(%m: memref<i32>, %n: memref<i32>, %x: i32) {
  acc.atomic.capture {
    // expected-error @below {{captured variable in atomic.read must be updated in second operation}}
    acc.atomic.read %n = %m : memref<i32>, memref<i32>, i32
    acc.atomic.write %n = %x : memref<i32>, i32
  }
  return
}

// -----

// expected-error @below {{expects init region first argument of the privatization type}}
acc.private.recipe @r : i8 init {
^body(%a: i1):
  acc.yield
}

// -----

// expected-error @below {{expects copy region with two arguments of the privatization type}}
acc.firstprivate.recipe @r : i8 init {
^body(%a: i8):
  acc.yield %a : i8
} copy {
^body(%a: i8):
  acc.terminator
}

// -----

// expected-error @below {{expects combiner region to yield a value of the reduction type}}
acc.reduction.recipe @r : i8 reduction_operator <mul> init {
^body(%a: i8):
  acc.yield %a : i8
} combiner {
^body(%a: i8, %b: i8):
  acc.yield
}

// -----

// expected-error @below {{failed to parse OpenACC_DeviceTypeAttr parameter 'value' which is to be a `::mlir::acc::DeviceType`}}
// expected-error @below {{expected ::mlir::acc::DeviceType to be one of: none, star, default, host, multicore, nvidia, radeon}}
"test.op"() {a = #acc.device_type<toaster>} : () -> ()

// -----

// expected-error @below {{struct is missing required parameter: dataClause}}
"test.op"() {a = #acc.declare<implicit = true>} : () -> ()

// -----

// mlir-opt 22.1.8 crashes on an operand that no op defines.
func.func @f(%m: memref<i32>) {
  // expected-error @below {{expected private as defining op}}
  acc.parallel private(%m : memref<i32>) {
    acc.yield
  }
  return
}

// -----

// mlir-opt 22.1.8 does not check the last device type.
// expected-error @below {{can be present at the same time for device_type `radeon`}}
acc.routine @r func(@g) gang seq([#acc.device_type<radeon>])
