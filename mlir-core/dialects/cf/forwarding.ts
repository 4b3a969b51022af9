// What the patterns of all branches ask about the blocks round them.
import type { Block } from "../../ir/block";
import type { Operation } from "../../ir/operation";
import { Br } from "./ops";
import type { Target } from "./switch";

/** The branch to `block`, if just one edge leads there. */
export function onlyEdgeTo(block: Block): Operation | undefined {
  return block.hasOneUse ? block.firstUse!.owner : undefined;
}

/** Where `target` leads on to, if its block does nothing but branch. */
export function skipForwarding({ block, operands }: Target): Target | undefined {
  const branch = Br.match(block.firstOp);
  if (!branch || block.arguments.some((argument) => argument.users.some((user) => user !== branch.op)))
    return undefined;
  // Round a cycle of branches there is always a further block to skip to.
  const seen = new Set<Block>();
  for (let next: Block | undefined = block; next; next = Br.match(next.lastOp)?.dest) {
    if (seen.size === seen.add(next).size) return undefined;
  }
  const forwarded = branch.destOperands.map((value) => (value.argumentOf === block ? operands[value.index] : value));
  return { block: branch.dest, operands: forwarded };
}
