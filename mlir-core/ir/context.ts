// All the state of one compilation: its dialects, its uniqued types and attributes, and where its diagnostics go.
import type { ByteString } from "../../support/bytes";
import { Diagnostic, ReportedError } from "./diagnostic";
import type { Dialect, DialectRegistry } from "./dialect";
import { DictionaryAttr } from "./dictionary";
import { loadOnce } from "./load-once";
import { UnknownLoc } from "./location";
import { OpKind } from "./op-kind";
import type { Operation } from "./operation";
import { ResourceTable } from "./resources";
import type { Uniqued } from "./uniqued";

/** Gives IR its text inside diagnostics, so that the model need not import the printer. */
export interface Formatter {
  formatUniqued(item: Uniqued): ByteString;
  /** As "see current operation" shows it: generic for an error, and in local scope. */
  formatOperation(op: Operation, generic: boolean): ByteString;
}

function throwIfError(diagnostic: Diagnostic): void {
  if (diagnostic.severity === "error") throw new ReportedError(diagnostic);
}

export class Context {
  allowsUnregisteredDialects = false;
  /** Whether a diagnostic about an op gets a note that shows the op. */
  showsOpInDiagnostics = true;
  /** By default an error is thrown, and anything less is dropped. */
  onDiagnostic: (diagnostic: Diagnostic) => void = throwIfError;
  readonly unknownLocation: UnknownLoc;
  readonly emptyDictionary: DictionaryAttr;

  private idCount = 0;
  private readonly uniqued = new Map<string | object, unknown>();
  private readonly dialects = new Map<string, Dialect>();
  private readonly registeredKinds = new Map<ByteString, OpKind>();

  constructor(
    readonly registry: DialectRegistry,
    readonly formatter: Formatter,
  ) {
    this.unknownLocation = UnknownLoc.get(this);
    this.emptyDictionary = DictionaryAttr.get(this, []);
    this.loadDialect("builtin");
  }

  nextId(): number {
    return this.idCount++;
  }

  /** This context's one value for `key`. A text key starts with a word that no other kind of value uses. */
  unique<T>(key: string | object, create: (context: Context) => T): T {
    let value = this.uniqued.get(key) as T | undefined;
    if (value === undefined) this.uniqued.set(key, (value = create(this)));
    return value;
  }

  /** Loads the dialect and those it depends on. Undefined if the registry has none of that name. */
  loadDialect(name: string): Dialect | undefined {
    const loaded = this.dialects.get(name);
    if (loaded || !Object.hasOwn(this.registry, name)) return loaded;
    const dialect = loadOnce(this.registry[name]);
    this.dialects.set(name, dialect);
    for (const dependency of dialect.dependencies) this.loadDialect(dependency);
    return dialect;
  }

  loadedDialect(name: string): Dialect | undefined {
    return this.dialects.get(name);
  }

  /** Sorted by name. */
  get loadedDialects(): Dialect[] {
    return [...this.dialects.values()].sort((left, right) => (left.name < right.name ? -1 : 1));
  }

  /** The registered op of that name, with its dialect loaded, or else a stand-in for an unregistered one. */
  opKind(name: ByteString): OpKind {
    const known = this.registeredKinds.get(name);
    if (known) return known;
    const kind = this.loadDialect(OpKind.dialectNameOf(name))?.ops.get(name);
    if (kind) this.registeredKinds.set(name, kind);
    return kind ?? this.unique(`op,${name}`, () => new OpKind(name));
  }

  resourcesOf(dialectName: string): ResourceTable {
    return this.unique(`resources,${dialectName}`, () => new ResourceTable());
  }

  report(diagnostic: Diagnostic): void {
    const { operation, severity, location } = diagnostic;
    if (operation && this.showsOpInDiagnostics) {
      const text = this.formatter.formatOperation(operation, severity === "error");
      const note = `see current operation: ${text.includes("\n") ? "\n" : ""}${text}`;
      diagnostic.notes.unshift(new Diagnostic("note", location, note));
    }
    this.onDiagnostic(diagnostic);
    if (diagnostic.sequel) this.report(diagnostic.sequel);
  }
}
