// Writes docs/reference: a page for each dialect and one for the passes, from their definitions.
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import type { AnyOpDefinition } from "../mlir-core/define";
import type { Groups } from "../mlir-core/define/op/groups";
import { BUNDLED_DIALECTS } from "../mlir-core/dialects/registry";
import type { Dialect } from "../mlir-core/ir/dialect";
import { BUNDLED_PASSES } from "../mlir-core/opt/passes";
import { writeFileByRename } from "../support/files";

const NOTICE = "<!-- Written by `npm run reference`. -->";

const code = (text: string): string => `\`${text}\``;

function table(heads: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [line(heads), line(heads.map(() => "---")), ...rows.map(line)].join("\n");
}

const page = (title: string, ...parts: string[]): string => `${[NOTICE, `# ${title}`, ...parts].join("\n\n")}\n`;

const MARKS = { single: "", optional: "?", variadic: "...", nested: "..." };

function namesIn(...lists: readonly Groups<object>[]): string {
  return lists.flatMap(({ list }) => list.map(({ name, arity }) => code(name + MARKS[arity]))).join(" ");
}

function opRow({ name, spec, layout }: AnyOpDefinition): string[] {
  const properties = layout.properties.filter(({ encoding }) => encoding !== "segments");
  return [
    code(name),
    spec.summary,
    namesIn(layout.operands, layout.regions, layout.successors),
    properties.map((slot) => code(slot.name + (slot.isRequired ? "" : "?"))).join(" "),
    namesIn(layout.results),
  ];
}

const sortedValues = <T>(map: ReadonlyMap<string, T>): T[] => [...map.keys()].sort().map((key) => map.get(key)!);

function dialectPage({ name, options, ops, types, attributes }: Dialect): string {
  const items = Object.entries({ "!": types, "#": attributes }).flatMap(([sigil, kinds]) =>
    sortedValues<{ mnemonic: string; spec?: { summary: string } }>(kinds).map(({ mnemonic, spec }) => [
      code(`${sigil}${name}.${mnemonic}`),
      spec?.summary ?? "",
    ]),
  );
  const rows = (sortedValues(ops) as AnyOpDefinition[]).map(opRow);
  const parts = [options.summary];
  if (rows.length > 0)
    parts.push(table(["op", "what it is", "operands, regions, successors", "properties", "results"], rows));
  if (items.length > 0) parts.push(table(["type or attribute", "what it is"], items));
  return page(`The ${name} dialect`, ...parts);
}

function passesPage(): string {
  const rows = Object.keys(BUNDLED_PASSES)
    .sort()
    .map((name) => {
      const { summary, options } = BUNDLED_PASSES[name]();
      return [
        code(`--${name}`),
        summary,
        Object.entries(options)
          .map(([key, { help }]) => `${code(key)}: ${help}`)
          .join("<br>"),
      ];
    });
  return page("Passes", table(["pass", "what it does", "options"], rows));
}

/** Each page by its path. */
export function referencePages(): Map<string, string> {
  const dialects = Object.values(BUNDLED_DIALECTS).map((load) => load());
  const index = page(
    "Reference",
    "The [passes](passes.md), and the ops of each dialect. `?` marks a part that may be absent, and `...` a list.",
    table(
      ["dialect", "ops", "what it is"],
      dialects.map(({ name, ops, options }) => [`[${name}](${name}.md)`, String(ops.size), options.summary]),
    ),
  );
  const pages = [
    ["README", index],
    ["passes", passesPage()],
    ...dialects.map((dialect) => [dialect.name, dialectPage(dialect)]),
  ];
  return new Map(pages.map(([name, text]) => [`docs/reference/${name}.md`, text]));
}

if (require.main === module) {
  for (const [path, text] of referencePages()) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileByRename(path, text);
  }
}
