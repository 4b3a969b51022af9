// The builtins that print their arguments or their environment.
import { encodeUtf8, writeBytes } from "../../../support/bytes";
import type { Tool } from "../../../support/tool";
import type { Shell } from "../state";

const ESCAPE = /\\(?:x([\da-fA-F]{1,2})|0([0-7]{0,3})|([1-7][0-7]{0,2})|u([\da-fA-F]{4})|([abefnrtv\\]))/g;
const NAMED_ESCAPES = "a\x07b\be\x1bf\fn\nr\rt\tv\v\\\\";

function unescape(_: string, hex?: string, padded?: string, octal?: string, unicode?: string, name?: string): string {
  if (name !== undefined) return NAMED_ESCAPES[NAMED_ESCAPES.indexOf(name) + 1];
  if (unicode !== undefined) return encodeUtf8(String.fromCharCode(parseInt(unicode, 16)));
  return String.fromCharCode(hex === undefined ? parseInt(`0${padded ?? octal}`, 8) & 0xff : parseInt(hex, 16));
}

export function echoIn(encoding: Shell["encoding"]): Tool {
  return (argv, { stdout }) => {
    let first = 0;
    while (/^-[neE]+$/.test(argv[first] ?? "")) first++;
    const flags = argv.slice(0, first).join("");
    const text = argv.slice(first).join(" ");
    const bytes = encoding === "latin1" ? text : encodeUtf8(text);
    const escapes = flags.lastIndexOf("e") > flags.lastIndexOf("E");
    writeBytes(stdout, (escapes ? bytes.replace(ESCAPE, unescape) : bytes) + (flags.includes("n") ? "" : "\n"));
    return 0;
  };
}

export const printEnvironment: Tool = (_, { env, stdout }) => {
  for (const name of Object.keys(env).sort()) stdout.write(`${name}=${env[name]}\n`);
  return 0;
};
