/** A fault in a test's own directives. The test is UNRESOLVED, which XFAIL does not excuse. */
export class ScriptError extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}
