// Quoting: words for a POSIX shell and back, and fixed text for a regular expression.

export function quoteWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'"'"'`)}'`;
}

export const quoteWords = (words: readonly string[]): string => words.map(quoteWord).join(" ");

/** Splits at blanks, but for those in quotes or after a backslash. Nothing else is special. */
export function splitWords(line: string): string[] {
  return (line.match(/(?:\\.|"(?:\\.|[^"\\])*"|'[^']*'|\S)+/gs) ?? []).map(unquote);
}

/** A word as a shell passes it on. */
export function unquote(word: string): string {
  return word.replace(
    /\\(.)|"((?:\\.|[^"\\])*)"|'([^']*)'/gs,
    (_, escaped?: string, double?: string, single?: string) => escaped ?? single ?? double!.replace(/\\(["\\])/g, "$1"),
  );
}

/** For a regular expression of POSIX or of JavaScript. */
export function escapeRegex(text: string): string {
  return text.replace(/[()^$|*+?.[\]\\{}]/g, "\\$&");
}
