// Short spellings for schedules in tests.
export const OP = "!transform.any_op";

const ops = (count: number) => Array(count).fill(OP).join(", ");

/** The type of a step that takes and gives these numbers of op handles. */
export const handles = (operands: number, results: number) => `(${ops(operands)}) -> (${ops(results)})`;

export const match = (result: string, condition: string) =>
  `${result} = transform.structured.match ${condition} in %root : ${handles(1, 1)}`;

/** A module whose entry point runs `steps` on the payload `%root`. */
export const schedule = (...steps: string[]) => `
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: ${OP}) {
    ${steps.join("\n    ")}
    transform.yield
  }
}`;
