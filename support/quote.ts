// Writes words so that a POSIX shell reads them back as they are.

export function quoteWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'"'"'`)}'`;
}

export const quoteWords = (words: readonly string[]): string => words.map(quoteWord).join(" ");
