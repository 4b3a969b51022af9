// Turns a table of options and a function into a tool that answers --help and --version and reports wrong calls.
import { version } from "../package.json";
import { argumentParser, flag, type Option, type OptionTable, type ParsedArguments, spellOption } from "./options";
import { type Environment, type Tool, type ToolIO, UserError } from "./tool";

export const VERSION: string = version;

export interface Command<Table extends OptionTable> {
  /** What messages call the tool. */
  readonly name: string;
  readonly summary: string;
  /** What follows the name in the usage line. */
  readonly usage: string;
  readonly options: Table;
  /** The exit status of a wrong call. 2 unless the tool that this one replaces differs. */
  readonly wrongCallStatus?: number;
  /** Adds the arguments that come from the environment, such as `FILECHECK_OPTS`. */
  expandArguments?(argv: readonly string[], env: Environment, io: ToolIO): readonly string[];
  /** The message for a word that is no option, if there is a better one than a guess at its spelling. */
  explainUnknown?(this: void, word: string): string | undefined;
  run(args: ParsedArguments<Table>, io: ToolIO): number | Promise<number>;
}

export function defineCommand<Table extends OptionTable>(command: Command<Table>): Tool {
  const table = {
    ...command.options,
    help: flag("Show this help.", false, { aliases: ["h"] }),
    version: flag("Show the version."),
  };
  const parse = argumentParser(table, command.explainUnknown);
  return (argv, io) => {
    const refuse = (error: unknown): number => {
      if (!(error instanceof UserError)) throw error;
      io.stderr.write(`${command.name}: ${error.message}\n`);
      return error.status ?? command.wrongCallStatus ?? 2;
    };
    try {
      const args = parse(command.expandArguments?.(argv, io.env, io) ?? argv);
      if (args.options.help || args.options.version) {
        io.stdout.write(args.options.help ? formatHelp(command, table) : `${command.name} (litkit ${VERSION})\n`);
        return 0;
      }
      const status = command.run(args, io);
      return typeof status === "number" ? status : status.catch(refuse);
    } catch (error) {
      return refuse(error);
    }
  };
}

function formatHelp(
  { name, usage, summary }: Pick<Command<OptionTable>, "name" | "usage" | "summary">,
  table: OptionTable,
): string {
  const rows = Object.entries(table).map(([key, option]) => [spellings(key, option), option.help] as const);
  return `${summary}\n\nUsage: ${name} ${usage}\n\nOptions:\n${formatColumns(rows)}`;
}

function spellings(name: string, { aliases = [], value, valueName }: Option<unknown>): string {
  const names = [name, ...aliases].map(spellOption).join(", ");
  if (valueName === undefined) return names;
  return value === "required" ? `${names} ${valueName}` : `${names}[=${valueName}]`;
}

/** Two aligned columns. A long first cell gets a line of its own. */
export function formatColumns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.min(34, Math.max(...rows.map(([left]) => left.length)));
  const pad = (left: string): string =>
    left.length > width ? `${left}\n${" ".repeat(width + 2)}` : left.padEnd(width);
  return rows.map(([left, right]) => `  ${pad(left)}  ${right}\n`).join("");
}
