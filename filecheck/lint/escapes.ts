// Finds escapes such as `\d`, which other regular expressions have and POSIX's lack.
import type { ByteString } from "../../support/bytes";
import type { Finding } from "./finding";

/** The members of the class that an escape stands for elsewhere. Its capital stands for all others. */
const CLASSES: Readonly<Record<string, string | undefined>> = {
  d: "0-9",
  s: "[:space:]",
  w: "[:alnum:]_",
  t: "[:blank:]",
};

const BLOCK = /\{\{(.*?)\}\}|\[\[\$?[A-Za-z_]\w*:((?:\\.|\[(?:\[:\w+:\]|[^\]])*\]|[^\]\\[])*)\]\]/g;
const BRACKET_OR_ESCAPE = /\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\\./g;

/** `pattern` starts at `offset`, and has its regular expressions in `{{ }}` or `[[NAME: ]]`. */
export function findEscapes(pattern: ByteString, offset: number): Finding[] {
  if (!pattern.includes("\\")) return [];
  return [...pattern.matchAll(BLOCK)].flatMap((block) => {
    const regex = block[1] ?? block[2];
    const start = offset + block.index + block[0].length - 2 - regex.length;
    return [...regex.matchAll(BRACKET_OR_ESCAPE)].flatMap(({ 0: piece, index }) => {
      const inBracket = piece[0] === "[";
      return [...piece.matchAll(/\\./g)]
        .filter(([escape]) => (inBracket ? /[dswDSWnt]/ : /[A-Za-fh-z]/).test(escape[1]))
        .map((escape) => describe(escape[0][1], start + index + escape.index, inBracket));
    });
  });
}

function describe(letter: string, offset: number, inBracket: boolean): Finding {
  const members = CLASSES[letter];
  const others = letter === "T" ? undefined : CLASSES[letter.toLowerCase()];
  const text = inBracket ? members : members ? `[${members}]` : others && `[^${others}]`;
  const meaning = inBracket ? `a backslash or the letter ${letter}` : `the letter ${letter}`;
  const message = `'\\${letter}' is just ${meaning} in a POSIX regular expression${text ? `; write '${text}'` : ""}`;
  return { rule: "non-posix-escape", offset, message, fix: text ? { length: 2, text } : undefined };
}
