// Cuts Toy source into tokens, each with its place.
import { type Context, Diagnostic, FileLoc, type Location } from "litkit/mlir";

export interface Token {
  readonly kind: "name" | "number" | "mark" | "end";
  readonly text: string;
  readonly location: Location;
}

/** Reports an error. Throw the result. */
export function fail(location: Location, message: string): Error {
  return new Diagnostic("error", location, message).report();
}

export function tokenize(context: Context, file: string, source: string): Token[] {
  const lines = source.split("\n");
  const tokens = lines.flatMap((line, i) =>
    [...line.replace(/#.*/, "").matchAll(/([A-Za-z_]\w*)|(\d+(?:\.\d*)?)|\S/g)].map(
      ({ 0: text, 1: name, 2: number, index }): Token => ({
        kind: name ? "name" : number ? "number" : "mark",
        text,
        location: FileLoc.get(context, file, i + 1, index + 1),
      }),
    ),
  );
  return [
    ...tokens,
    { kind: "end", text: "the end of the file", location: FileLoc.get(context, file, lines.length, 1) },
  ];
}
