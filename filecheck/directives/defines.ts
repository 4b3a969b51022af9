// Defines the variables that `-D` flags give.
import type { ByteString } from "../../support/bytes";
import { SourceText } from "../../support/source";
import { Cursor } from "../pattern/cursor";
import { evaluate, explainNoValue } from "../pattern/expression";
import { type Fault, MalformedChecks } from "../pattern/fault";
import { parseNumericBlock } from "../pattern/numeric-block";
import type { Variables } from "../pattern/variables";

/** Each of `defines` is `NAME=TEXT` or `#[%FORMAT,]NAME=EXPRESSION`. Throws `MalformedChecks`, with every fault. */
export function defineVariables(defines: readonly ByteString[], variables: Variables): void {
  // Messages point into a listing of the flags, which shows a numeric one as the block that it is read as.
  let listing = "";
  const ranges = defines.map((define, i) => {
    const isNumeric = define[0] === "#";
    listing += `Global define #${i + 1}: ${isNumeric ? `${define} (parsed as: [[` : ""}`;
    const start = listing.length;
    listing += isNumeric ? `${define.replace("=", ":")}]])\n` : `${define}\n`;
    return [start, start + define.length] as const;
  });
  const source = new SourceText("Global defines", listing);
  const faults: Fault[] = [];
  for (const [start, end] of ranges) {
    const cursor = new Cursor(source, start, end);
    try {
      if (cursor.take("#")) defineNumber(cursor, variables);
      else defineString(cursor, variables);
    } catch (error) {
      if (!(error instanceof MalformedChecks)) throw error;
      faults.push(...error.faults);
    }
  }
  if (faults.length > 0) throw new MalformedChecks(faults);
}

function defineNumber(cursor: Cursor, variables: Variables): void {
  const start = cursor.at;
  const { defined, expression } = parseNumericBlock(cursor, { variables, owner: undefined });
  if (!defined || !expression) throw cursor.fault("missing operand in expression");
  const value = evaluate(expression);
  if (value !== undefined) return variables.assign(defined, value);
  throw new MalformedChecks(explainNoValue(expression, start).map((why) => ({ ...why, source: cursor.source })));
}

function defineString(cursor: Cursor, variables: Variables): void {
  const start = cursor.at;
  const field = cursor.takeField(cursor.rest.indexOf("="));
  const written = field.rest;
  const name = field.expectName();
  if (name[0] === "@" || !field.done)
    throw cursor.fault(`invalid name in string variable definition '${written}'`, start);
  const variable = variables.named(name);
  if (variable.format) throw cursor.fault(`numeric variable with name '${name}' already exists`, start);
  // Of two definitions the first holds, as in LLVM.
  if (!variable.isString) variables.assign(variable, cursor.rest);
  variable.isString = true;
}
