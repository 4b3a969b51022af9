// What is wrong with a check file, and where.
import type { ByteString } from "../../support/bytes";
import type { SourceText } from "../../support/source";

export interface Fault {
  readonly message: ByteString;
  /** There is none for a fault of the file as a whole, or of a flag. */
  readonly source?: SourceText;
  readonly offset: number;
  /** FileCheck follows the faults of names and expressions with an empty line. */
  readonly spaced?: boolean;
}

/** Checks that cannot be run at all. */
export class MalformedChecks extends Error {
  constructor(
    readonly faults: readonly Fault[],
    readonly status = 2,
  ) {
    super(faults[0].message);
  }
}

export function malformed(source: SourceText | undefined, offset: number, message: ByteString): MalformedChecks {
  return new MalformedChecks([{ source, offset, message }]);
}
