// The identity and the children of a dialect's type or attribute, from the values of its parameters.
import { Uniqued } from "../../ir/uniqued";

/** Text that is equal for equal values. */
export function keyOf(value: unknown): string {
  if (value instanceof Uniqued) return `#${value.id}`;
  if (Array.isArray(value)) return `[${value.map(keyOf).join()}]`;
  if (typeof value === "string") return `${value.length}"${value}`;
  if (typeof value !== "object" || value === null) return String(value);
  return keyOf("key" in value ? value.key : Object.values(value));
}

/** `value`, with `replace` applied to each type and attribute in it, in order. */
export function mapChildren(value: unknown, replace: (child: Uniqued) => Uniqued): unknown {
  if (value instanceof Uniqued) return replace(value);
  if (Array.isArray(value)) return value.map((each) => mapChildren(each, replace));
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, mapChildren(each, replace)]));
}

export function childrenOf(value: unknown): Uniqued[] {
  const children: Uniqued[] = [];
  mapChildren(value, (child) => (children.push(child), child));
  return children;
}
