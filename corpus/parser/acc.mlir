// The constructs, clauses and recipes of acc.
module {
  acc.private.recipe @own : memref<i8> init {
  ^bb0(%arg0: memref<i8>):
    acc.yield %arg0 : memref<i8>
  } destroy {
  ^bb0(%arg0: memref<i8>):
    acc.terminator
  }
  acc.routine @plain func(@run) bind(@other, "named" [#acc.device_type<host>]) gang(dim: 2 : i64) nohost
  acc.routine @lanes func(@run) worker ([#acc.device_type<host>]) vector ([#acc.device_type<nvidia>]) implicit
  acc.global_ctor @start {
    acc.terminator
  }
  func.func @run(%arg0: memref<i8>, %arg1: index, %arg2: i1) attributes {acc.declare = #acc.declare<dataClause =  acc_copy, implicit = true>, acc.routine_info = #acc.routine_info<[@plain, @lanes]>} {
    %0 = acc.bounds extent(%arg1 : index) stride(%arg1 : index) {strideInBytes = true}
    %1 = acc.get_extent %0 : (!acc.data_bounds_ty) -> index
    %2 = acc.copyin varPtr(%arg0 : memref<i8>) varType(i1) bounds(%0) async -> memref<i8> {modifiers = #acc<data_clause_modifier always,readonly>}
    %3 = acc.private varPtr(%arg0 : memref<i8>) recipe(@own) -> memref<i8>
    acc.parallel combined(loop) dataOperands(%2 : memref<i8>) async([#acc.device_type<host>], %1 : index) num_gangs({%1 : index, %arg1 : index} [#acc.device_type<star>]) num_workers(%1 : index) wait({devnum: %1 : index, %arg1 : index}) if(%arg2) {
      acc.loop combined(parallel) gang({num=%1 : index, static=%arg1 : index}) vector private(%3 : memref<i8>) tile({%1 : index}) control(%arg3 : index) = (%1 : index) to (%1 : index)  step (%1 : index) {
        acc.yield
      } attributes {independent = [#acc.device_type<none>]}
      acc.yield
    }
    acc.enter_data async wait(%1, %arg1 : index, index) dataOperands(%2 : memref<i8>)
    acc.wait(%1 : index) async(%arg1 : index)
    %4 = acc.declare_enter dataOperands(%2 : memref<i8>)
    acc.declare_exit token(%4)
    acc.copyout accPtr(%2 : memref<i8>) bounds(%0) async(%1 : index) to varPtr(%arg0 : memref<i8>)
    acc.delete accPtr(%2 : memref<i8>) {structured = false}
    acc.init device_num(%1 : index) attributes {device_types = [#acc.device_type<radeon>]}
    acc.set default_async(%1 : index)
    return
  }
}
