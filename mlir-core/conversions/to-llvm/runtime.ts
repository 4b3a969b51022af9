// Calls, and the symbols that lowered code needs: functions of the C library, and texts.
import type { ByteString } from "../../../support/bytes";
import type { StringAttr } from "../../builtin/attributes";
import { DenseElementsAttr } from "../../builtin/elements";
import { RankedTensorType } from "../../builtin/shaped-types";
import * as llvm from "../../dialects/llvm";
import { nearestSymbolTable, SymbolTables } from "../../interfaces/symbols";
import { Builder } from "../../ir/builder";
import type { Operation } from "../../ir/operation";
import type { Type } from "../../ir/uniqued";
import { typesOf, type Value } from "../../ir/value";
import type { Emitter } from "./emitter";
import { signatureType } from "./types";

/** Calls a function by its name, or through a pointer. */
export function buildCall(emit: Emitter, callee: ByteString | Value, args: readonly Value[], result?: Type): Operation {
  const target =
    typeof callee === "string" ? { callee, callee_operands: args } : { callee_operands: [callee, ...args] };
  return llvm.Call.create(emit.rewriter, { ...target, result, op_bundle_sizes: [] }).op;
}

/** Lasts for one run of a pass. */
export class Runtime {
  private symbols = new SymbolTables();

  /** Calls `name`, and declares it if nothing has. */
  call(emit: Emitter, name: ByteString, args: readonly Value[], result?: Type): Value {
    const type = signatureType(emit.context, typesOf(args), result);
    const existing = this.lookup(emit.rewriter.block!.parentOp!, name);
    if (!existing) {
      this.add(emit, (builder) => llvm.Func.create(builder, { sym_name: name, function_type: type }).op);
    } else if (llvm.Func.match(existing)?.function_type !== type) {
      throw existing
        .error(`redefinition of function '${name}': the lowering needs an llvm.func of type '${type}'`)
        .report();
    }
    return buildCall(emit, name, args, result).results[0];
  }

  /** The address of a new global that holds `text` and a zero. */
  text(emit: Emitter, name: ByteString, text: ByteString): Value {
    const bytes = Buffer.from(`${text}\0`, "latin1");
    const type = llvm.arrayType(emit.integers(8), bytes.length);
    const value = DenseElementsAttr.fromData(RankedTensorType.get([bytes.length], emit.integers(8)), bytes);
    const parts = { sym_name: name, global_type: type, constant: true, linkage: "private", value } as const;
    const global = this.add(emit, (builder) => llvm.Global.create(builder, parts).op);
    const global_name = (global.attribute("sym_name") as StringAttr).value;
    return emit.address(emit.op("mlir.addressof", [], emit.pointerType, { global_name }), type, [0]);
  }

  private lookup(user: Operation, name: ByteString): Operation | undefined {
    // The pass may have replaced the symbol since its table was indexed.
    const known = this.symbols.lookup(user, name);
    if (known && !known.block) this.symbols = new SymbolTables();
    return this.symbols.lookup(user, name);
  }

  private add({ context, rewriter }: Emitter, create: (builder: Builder) => Operation): Operation {
    const user = rewriter.block!.parentOp!;
    const table = nearestSymbolTable(user);
    if (!table) throw user.error("the lowering needs a symbol table to declare things in").report();
    const builder = new Builder(context).insertAtStart(table.regions[0].entry);
    builder.location = table.location;
    const symbol = create(builder);
    this.symbols.add(symbol);
    return symbol;
  }
}
