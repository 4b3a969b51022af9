// The language of assembly formats, as a tree. Ops, types and attributes share it.

export type Element =
  | { readonly kind: "literal"; readonly text: string }
  | { readonly kind: "whitespace"; readonly text: "" | " " | "\n" }
  | { readonly kind: "variable"; readonly name: string }
  /** `attr-dict`, `type(...)` and the like. A `custom<Name>(...)` has a `label`. */
  | { readonly kind: "directive"; readonly name: string; readonly label?: string; readonly args: readonly Element[] }
  /** A quoted argument of a custom directive. */
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "oilist"; readonly clauses: readonly (readonly Element[])[] }
  | OptionalGroup;

export interface OptionalGroup {
  readonly kind: "group";
  readonly then: readonly Element[];
  readonly otherwise: readonly Element[];
  /** The element marked `^`, whose presence picks the branch that holds it. */
  readonly anchor: Element;
  /** Whether the anchor is in `otherwise`. */
  readonly isInverted: boolean;
}

const TOKEN = /`[^`]*`|"[^"]*"|\$\w+|[\w-]+|\S/g;

/** A fault in a definition, found when its format is first used. */
export function formatError(owner: string, message: string): Error {
  return new Error(`in the format of '${owner}': ${message}`);
}

export function parseFormat(owner: string, format: string): Element[] {
  const tokens = format.match(TOKEN) ?? [];
  let at = 0;
  const accept = (token: string): boolean => tokens[at] === token && ++at > 0;
  const expect = (token: string): void => {
    if (!accept(token)) throw formatError(owner, `expected '${token}', but found '${tokens[at] ?? "the end"}'`);
  };

  function sequence(anchors?: Element[]): Element[] {
    const elements = [];
    while (at < tokens.length && tokens[at] !== ")" && tokens[at] !== "|") {
      elements.push(element());
      if (anchors && accept("^")) anchors.push(elements[elements.length - 1]);
    }
    return elements;
  }

  function separated<T>(separator: string, parseItem: () => T): T[] {
    const items = [];
    if (accept(")")) return [];
    do items.push(parseItem());
    while (accept(separator));
    expect(")");
    return items;
  }

  function group(): Element {
    const anchors: Element[] = [];
    const branch = (): Element[] => separated("", () => sequence(anchors)).flat();
    const then = branch();
    const isInverted = anchors.length === 0;
    const otherwise = accept(":") && accept("(") ? branch() : [];
    expect("?");
    if (anchors.length !== 1) throw formatError(owner, "an optional group needs one anchor, marked with ^");
    return { kind: "group", then, otherwise, anchor: anchors[0], isInverted };
  }

  function element(): Element {
    const token = tokens[at++] ?? "the end";
    const text = token.slice(1, -1);
    if (token === "(") return group();
    if (token[0] === "$") return { kind: "variable", name: token.slice(1) };
    if (token[0] === '"') return { kind: "text", text };
    if (token[0] === "`") {
      if (text === "\\n" || text === "\n") return { kind: "whitespace", text: "\n" };
      return text === "" || text === " " ? { kind: "whitespace", text } : { kind: "literal", text };
    }
    if (token[0] < "a" || token[0] > "z") throw formatError(owner, `unexpected '${token}'`);
    if (token === "oilist" && accept("(")) return { kind: "oilist", clauses: separated("|", sequence) };
    let label;
    if (accept("<")) {
      label = tokens[at++];
      expect(">");
    }
    const args = TAKE_ARGUMENTS.includes(token) && accept("(") ? separated(",", element) : [];
    return { kind: "directive", name: token, label, args };
  }

  const elements = sequence();
  if (at < tokens.length) throw formatError(owner, `unexpected '${tokens[at]}'`);
  return elements;
}

const TAKE_ARGUMENTS = ["type", "functional-type", "qualified", "ref", "custom", "struct"];

export function isDirective(element: Element, name: string): element is Element & { kind: "directive" } {
  return element.kind === "directive" && element.name === name;
}

/** The names of the variables that `elements` bind. Those under `ref` or `type` are left out. */
export function boundVariables(elements: readonly Element[]): string[] {
  return elements.flatMap((element) => {
    if (element.kind === "variable") return [element.name];
    if (element.kind === "group") return boundVariables([...element.then, ...element.otherwise]);
    if (element.kind === "oilist") return boundVariables(element.clauses.flat());
    if (element.kind !== "directive" || ["ref", "type", "functional-type"].includes(element.name)) return [];
    return boundVariables(element.args);
  });
}
