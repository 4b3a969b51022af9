// Which ops may be left after a conversion.
import type { OpKind } from "../../ir/op-kind";
import type { Operation } from "../../ir/operation";

/** A dialect's name, or the definition of an op. */
type Subject = string | OpKind;

/** What is said of an op goes before what is said of its dialect. */
export class ConversionTarget {
  private readonly rules = new Map<Subject, (op: Operation) => boolean>();

  legal(...subjects: Subject[]): this {
    return this.legalIf(subjects, () => true);
  }

  illegal(...subjects: Subject[]): this {
    return this.legalIf(subjects, () => false);
  }

  /** Those that fail `test` are illegal. */
  legalIf(subjects: readonly Subject[], test: (op: Operation) => boolean): this {
    for (const subject of subjects) this.rules.set(subject, test);
    return this;
  }

  /** Undefined if nothing is said of the op. */
  isLegal(op: Operation): boolean | undefined {
    return (this.rules.get(op.kind) ?? this.rules.get(op.kind.dialectName))?.(op);
  }
}
