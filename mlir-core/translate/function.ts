// A function's body. The arguments of blocks become phi nodes.
import type { ByteString } from "../../support/bytes";
import { Branch, incomingValues } from "../interfaces/control-flow";
import type { Block } from "../ir/block";
import { buildDominatorTree } from "../ir/dominator-tree";
import type { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import type { Value } from "../ir/value";
import type { Body } from "./body";
import { CALLS } from "./calls";
import { constantOf, constantText } from "./constants";
import { INSTRUCTIONS } from "./instructions";
import { type ModuleState, refusal } from "./module-state";

const WRITERS = new Map([...INSTRUCTIONS, ...CALLS]);

const HINT_OPS = /^llvm\.intr\.(dbg\.|experimental\.noalias\.scope\.decl)/;

interface Edge {
  readonly from: ByteString;
  readonly values: readonly (Value | undefined)[];
}

export class FunctionWriter implements Body {
  private readonly names = new Map<Value | Block, ByteString>();
  private readonly constants = new Set<Operation>();
  private readonly blocks: readonly Block[];
  private readonly edges = new Map<Block, Edge[]>();
  /** The blocks that stand on the edges from the block in hand, and where those edges lead. */
  private detours: ByteString[] = [];
  private readonly reached = new Set<Block>();

  constructor(
    readonly state: ModuleState,
    region: Region,
  ) {
    // What cannot run need not obey dominance, so LLVM might refuse it.
    const reachable = buildDominatorTree(region);
    this.blocks = region.blocks.filter((block) => reachable.has(block));
    let count = 0;
    const number = (item: Value | Block): unknown => this.names.set(item, `%${count++}`);
    for (const block of this.blocks) {
      (block.isEntry ? [...block.arguments, block] : [block, ...block.arguments]).forEach(number);
      this.edges.set(block, []);
      for (const op of block.operations) if (!this.nameConstant(op)) op.results.forEach(number);
    }
  }

  readonly type: Body["type"] = (type) => this.state.types.text(type);
  readonly name = (value: Value): ByteString => this.names.get(value)!;
  readonly typed = (value: Value): ByteString => `${this.type(value.type)} ${this.name(value)}`;

  /** A phi node has one value for each predecessor, so a second edge with arguments goes through a block of its own. */
  readonly target = (op: Operation, successor: number): ByteString => {
    const block = op.successorUses[successor].value;
    const values = incomingValues(Branch.require(op), successor);
    let [from, to] = [this.names.get(op.block!)!, this.names.get(block)!];
    if (values.length > 0 && this.reached.has(block)) {
      const label = `edge.${from.slice(1)}.${successor}`;
      this.detours.push("", `${label}:`, `  br label ${to}`);
      from = to = `%${label}`;
    }
    this.reached.add(block);
    this.edges.get(block)!.push({ from, values });
    return `label ${to}`;
  };

  lines(): ByteString[] {
    const instructions = this.blocks.map((block) => {
      this.detours = [];
      this.reached.clear();
      return block.operations.flatMap((op) => this.instruction(op)).concat(this.detours);
    });
    return this.blocks.flatMap((block, i) => (block.isEntry ? [] : this.header(block)).concat(instructions[i]));
  }

  private nameConstant(op: Operation): boolean {
    const constant = constantOf(this.state, op);
    if (constant === undefined) return false;
    const [result] = op.results;
    this.names.set(
      result,
      this.state.at(op, () => constantText(this.state.types, constant, result.type)),
    );
    this.constants.add(op);
    return true;
  }

  private header(block: Block): ByteString[] {
    const phis = block.arguments.map((argument, i) => {
      // A switch may have lost the only edge to a block, in a case that an earlier one hides.
      const edges = this.edges.get(block)!.map(({ from, values }) => ` [ ${this.name(values[i]!)}, ${from} ]`);
      return `  ${this.name(argument)} = phi ${this.type(argument.type)}${edges.join(",")}`;
    });
    return ["", `${this.names.get(block)!.slice(1)}:`, ...phis];
  }

  private instruction(op: Operation): ByteString[] {
    if (this.constants.has(op)) return [];
    if (HINT_OPS.test(op.name)) {
      this.state.leaveOut(op, `the op '${op.name}'`);
      return [];
    }
    const write = WRITERS.get(op.kind);
    if (!write) throw refusal(op);
    return [`  ${op.results.length > 0 ? `${this.name(op.results[0])} = ` : ""}${write(op, this)}`];
  }
}
