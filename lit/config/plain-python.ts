// Reads a Python config that only assigns plain values, without Python, whose start can take longer than a small suite.
// It knows a few statements exactly. A file with anything else in it is left to Python, whole.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { realPath } from "../../support/files";
import type { TestConfig } from "./model";

/** Only printable ASCII, and no escapes. Every other character is a token that no statement has. */
const TOKEN = /#[ -~]*|[\w.]+|"[ !#-[\]-~]*"|'[ -&(-[\]-~]*'|\r?\n *|[^ ]/g;
const MODULES = ["lit", "lit.formats", "os", "os.path", "sys"];
const ROOTS = ["config.test_source_root", "config.test_exec_root"];
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const MAX_LENGTH = 10_000;

function need(holds: unknown): asserts holds {
  if (!holds) throw new Error("this takes Python");
}

/** A line's end is `\n`, and there is none inside brackets. */
function tokenize(text: string): string[] {
  let depth = 0;
  need(text.length <= MAX_LENGTH && text[0] !== " ");
  return (`${text}\n`.match(TOKEN) ?? []).flatMap((token) => {
    if (Object.hasOwn(CLOSERS, token)) depth++;
    else if (Object.values(CLOSERS).includes(token)) depth--;
    return token[0] === "#" || (depth > 0 && token.includes("\n")) ? [] : token.replace("\r\n", "\n");
  });
}

/** As Python's, which tidies nothing. */
const joinPaths = (start: string, next: string): string =>
  next.startsWith("/") || start === "" ? next : `${start}${start.endsWith("/") ? "" : "/"}${next}`;

class PlainConfig {
  private at = 0;
  private hasLit = false;
  private readonly texts = new Map<string, string>();
  private config: TestConfig;

  constructor(
    private readonly tokens: readonly string[],
    defaults: TestConfig,
  ) {
    this.config = { ...defaults, format: null, features: defaults.features.toSorted() };
    this.texts.set("__file__", defaults.suite.configFile);
  }

  evaluate(): TestConfig {
    while (this.at < this.tokens.length) {
      if (this.accept("\n")) continue;
      this.statement();
      this.expect("\n");
    }
    const { configFile } = this.config.suite;
    const [sourceRoot, execRoot] = ROOTS.map((key) => this.texts.get(key) || dirname(configFile)).map((path) => {
      need(path.startsWith("/") && !path.includes(".."));
      return realPath(path);
    });
    const name = this.texts.get("config.name") ?? "<unnamed>";
    return { ...this.config, suite: { name, configFile, sourceRoot, execRoot } };
  }

  private statement(): void {
    const { config } = this;
    const word = this.next();
    const set = (changes: Partial<TestConfig>): void => void (this.config = { ...config, ...changes });
    const sorted = (texts: readonly string[]): string[] => [...new Set(texts)].sort();
    if (word === "import") {
      do {
        const module = this.next();
        need(MODULES.includes(module));
        this.hasLit ||= module.startsWith("lit");
      } while (this.accept(","));
    } else if (word === "config.name" || ROOTS.includes(word)) {
      this.expect("=");
      this.texts.set(word, this.text());
    } else if (word === "config.suffixes" || word === "config.excludes") {
      this.expect("=");
      set({ [word.slice("config.".length)]: sorted(this.list(this.tokens[this.at] === "{" ? "{" : "[")) });
    } else if (word === "config.test_format") {
      need(this.hasLit);
      this.expect("=", "lit.formats.ShTest", "(");
      const isNamed = this.accept("execute_external");
      if (isNamed) this.expect("=");
      const external = this.accept("True");
      need(external || this.accept("False") || !isNamed);
      this.expect(")");
      set({ format: { kind: "shell", external, preamble: [], substitutions: [] } });
    } else if (word === "config.available_features.add") {
      set({ features: sorted([...config.features, ...this.list("(", 1)]) });
    } else {
      need(word === "config.substitutions.append");
      this.expect("(");
      const [pattern, replacement] = this.list("(", 2);
      this.expect(")");
      set({ substitutions: [...config.substitutions, { syntax: "python", pattern, replacement, captures: false }] });
    }
  }

  private text(): string {
    const word = this.next();
    if (/^["']./.test(word)) return word.slice(1, -1);
    if (word === "os.path.join") return this.list("(").reduce(joinPaths);
    if (word === "os.path.dirname") {
      const [path] = this.list("(", 1);
      need(/^(\/[^/]+)+$/.test(path));
      return dirname(path);
    }
    need(this.texts.has(word));
    return this.texts.get(word)!;
  }

  /** At least one text. */
  private list(opener: string, count?: number): string[] {
    this.expect(opener);
    const texts = [this.text()];
    while (this.accept(",") && this.tokens[this.at] !== CLOSERS[opener]) texts.push(this.text());
    this.expect(CLOSERS[opener]);
    need(texts.length === (count ?? texts.length));
    return texts;
  }

  private next(): string {
    return this.tokens[this.at++] ?? "";
  }

  private accept(token: string): boolean {
    return this.tokens[this.at] === token && ++this.at > 0;
  }

  private expect(...tokens: string[]): void {
    for (const token of tokens) need(this.accept(token));
  }
}

/** What Python would make of the suite's config, or nothing if it takes Python to tell. */
export function readPlainConfig(defaults: TestConfig): TestConfig | undefined {
  try {
    return new PlainConfig(tokenize(readFileSync(defaults.suite.configFile, "latin1")), defaults).evaluate();
  } catch {
    // Python also words the message for a file that cannot be read.
    return undefined;
  }
}
