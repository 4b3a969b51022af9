// The comments that `--mlir-print-value-users` adds.
import type { Operation } from "../../ir/operation";
import type { Value } from "../../ir/value";
import type { Names } from "./names";

function idsOf(names: Names, op: Operation): string {
  if (op.results.length === 0) return names.headOf(op) ?? "<<UNKNOWN OPERATION>>";
  return op.results.map((result) => names.textOf(result)).join(", ");
}

function usersOf(names: Names, value: Value): string {
  return [...new Set(value.users)].map((user) => idsOf(names, user)).join(", ") || "unused";
}

export function argumentUsersComment(names: Names, argument: Value): string {
  return `// ${names.textOf(argument)} is ${argument.isUsed ? "used by " : ""}${usersOf(names, argument)}`;
}

export function opUsersComment(names: Names, op: Operation): string {
  const { results } = op;
  if (results.length === 0) return op.uses.length > 0 ? ` // id: ${idsOf(names, op)}` : "";
  if (!op.isUsed) return " // unused";
  const users = [...new Set(results.flatMap((result) => result.users))];
  const noun = results.length === 1 && users.length === 1 && users[0].results.length <= 1 ? "user" : "users";
  const lists = results.map((result) => usersOf(names, result));
  return ` // ${noun}: ${lists.length === 1 ? lists[0] : `(${lists.join("), (")})`}`;
}
