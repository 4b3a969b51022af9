// The loaders of dialects and passes give the same value every time, and in a bundle each call copies a module's exports.
const loaded = new WeakMap<() => unknown, unknown>();

export function loadOnce<T>(load: () => T): T {
  if (!loaded.has(load)) loaded.set(load, load());
  return loaded.get(load) as T;
}
