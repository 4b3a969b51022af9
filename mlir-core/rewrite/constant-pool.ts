// Keeps one op for each constant, at the top of the region that holds its users.
import { constantOf, KeepsConstants, materialize } from "../interfaces/constants";
import type { Block } from "../ir/block";
import type { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import { IsolatedFromAbove } from "../ir/trait";
import type { Attribute, Type } from "../ir/uniqued";
import type { Value } from "../ir/value";
import type { Rewriter } from "./rewriter";

/** An op that stands for constants from several places, or that has left its block, loses its location. */
export class ConstantPool {
  private readonly homes = new Map<Region, Map<Attribute, Operation[]>>();
  private newest: Operation | undefined = undefined;

  constructor(private readonly rewriter: Rewriter) {}

  /** Takes in a constant op, or replaces it with an equal one. Returns whether it is kept. Call it in the text's order. */
  adopt(op: Operation): boolean {
    const attribute = op.results.length === 1 ? constantOf(op.results[0]) : undefined;
    if (!attribute) return true;
    const home = homeOf(op.block!);
    const peers = this.peersOf(home, attribute);
    const known = findPeer(peers, op, op.results[0].type);
    if (known) {
      this.rewriter.replaceOp(op, known);
      known.location = op.context.unknownLocation;
      return false;
    }
    if (op.block !== home.entry || (op.previous && !this.owns(home, op.previous))) {
      if (op.block !== home.entry) op.location = op.context.unknownLocation;
      op.moveBefore(home.entry.firstOp!);
    }
    peers.push((this.newest = op));
    return true;
  }

  /** A constant that `block` may use. If there is none yet, the dialect of `maker` is asked to make it. */
  get(block: Block, maker: Operation, attribute: Attribute, type: Type): Value | undefined {
    const home = homeOf(block);
    const peers = this.peersOf(home, attribute);
    const known = findPeer(peers, maker, type);
    if (known) return known.results[0];
    this.rewriter.insertAtStart(home.entry).location = maker.context.unknownLocation;
    const value = materialize(this.rewriter, maker, attribute, type);
    if (!value) return undefined;
    // The op may be of another dialect than the one that made it.
    const made = value.definingOp!;
    const equal = findPeer(peers, made, type);
    if (equal) this.rewriter.eraseOp(made);
    else peers.push(made);
    return (equal ?? made).results[0];
  }

  private owns(home: Region, op: Operation): boolean {
    if (op === this.newest) return true;
    const attribute = op.results.length === 1 ? constantOf(op.results[0]) : undefined;
    return attribute !== undefined && this.peersOf(home, attribute).includes(op);
  }

  private peersOf(home: Region, attribute: Attribute): Operation[] {
    let constants = this.homes.get(home);
    if (!constants) this.homes.set(home, (constants = new Map()));
    let peers = constants.get(attribute);
    if (!peers) constants.set(attribute, (peers = []));
    return peers;
  }
}

function findPeer(peers: readonly Operation[], { kind }: Operation, type: Type): Operation | undefined {
  for (let i = 0; i < peers.length; i++) {
    if (peers[i].kind.dialectName === kind.dialectName && peers[i].results[0].type === type) return peers[i];
  }
  return undefined;
}

function homeOf(block: Block): Region {
  for (;;) {
    const owner = block.parentOp!;
    if (!owner.block || owner.mightHave(IsolatedFromAbove) || KeepsConstants.of(owner)) return block.region!;
    block = owner.block;
  }
}
