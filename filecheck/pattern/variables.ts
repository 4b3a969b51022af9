// The variables of one run. A pattern holds its variables themselves, so that matching looks up no name.
import type { ByteString } from "../../support/bytes";
import type { NumberFormat } from "./number-format";

export class Variable {
  /** The value of a string variable. */
  text: ByteString | undefined = undefined;
  /** The value of a numeric variable. */
  number: bigint | undefined = undefined;
  /** Whether a definition as a string has been read. */
  isString = false;
  /** Set by the first numeric definition or use that is read. */
  format: NumberFormat | undefined = undefined;
  /** Stands for the pattern that first gave the variable a numeric definition. */
  definer: object | undefined = undefined;

  constructor(readonly name: ByteString) {}
}

export class Variables {
  private readonly byName = new Map<ByteString, Variable>();
  private assigned: Variable[] = [];

  named(name: ByteString): Variable {
    let variable = this.byName.get(name);
    if (variable === undefined) this.byName.set(name, (variable = new Variable(name)));
    return variable;
  }

  assign(variable: Variable, value: ByteString | bigint): void {
    if (variable.text === undefined && variable.number === undefined) this.assigned.push(variable);
    if (typeof value === "string") variable.text = value;
    else variable.number = value;
  }

  /** Undefines every variable whose name does not start with `$`. */
  clearLocals(): void {
    for (const variable of this.assigned) if (variable.name[0] !== "$") variable.text = variable.number = undefined;
    this.assigned = [];
  }
}
