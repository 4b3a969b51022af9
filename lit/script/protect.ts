// Keeps a path one word, whatever it holds and whether or not the RUN line quotes it. While substitutions run, the
// path's special characters are swapped for private-use ones. At the end each is escaped as its place needs.

const FIRST_PRIVATE = 0xf0000;
const SPECIAL = /[\s"'\\$`&|;<>()*?[\]{}#!%]/g;

export function protectPath(path: string): string {
  return path.replace(SPECIAL, (character) => String.fromCodePoint(FIRST_PRIVATE + character.charCodeAt(0)));
}

const HAS_PROTECTED = /[\u{f0000}-\u{ffffd}]/u;

function reveal(character: string): string {
  return HAS_PROTECTED.test(character) ? String.fromCharCode(character.codePointAt(0)! - FIRST_PRIVATE) : character;
}

export const revealPaths = (text: string): string => [...text].map(reveal).join("");

function escapeIn(quote: string, character: string, startsWord: boolean): string {
  if (quote === "'") return character === "'" ? "'\\''" : character;
  if (quote === '"') return character === "`" ? `"'\`'"` : character.replace(/["\\$]/, "\\$&");
  // The internal shell keeps a backslash that starts a word, and no shell takes an escaped newline for one.
  if (startsWord || character === "\n") return character === "'" ? `"'"` : `'${character}'`;
  return character === "%" ? character : `\\${character}`;
}

/** A command line in which every protected character is plain text to a shell. */
export function escapeProtected(line: string): string {
  if (!HAS_PROTECTED.test(line)) return line;
  let result = "";
  let quote = "";
  let escaped = false;
  for (const character of line) {
    const plain = reveal(character);
    if (plain !== character && !escaped) result += escapeIn(quote, plain, /(^|[^\\][\s<>|&;])$/.test(result.slice(-2)));
    else {
      result += plain;
      if (!escaped && quote === "" && `"'`.includes(character)) quote = character;
      else if (!escaped && character === quote) quote = "";
    }
    escaped = !escaped && character === "\\" && quote !== "'";
  }
  return result;
}
