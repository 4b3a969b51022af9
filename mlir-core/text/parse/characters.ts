// The classes of characters that tokens are made of, as bits.

export const SPACE = 1;
export const LETTER = 2;
export const DIGIT = 4;
export const HEX_DIGIT = 8;
export const IN_WORD = 16;
export const IN_NAME = 32;
export const PUNCTUATION = 64;

export const CLASSES = new Uint8Array(256);
for (const [characters, classes] of [
  [" \t\n\r\0", SPACE],
  ["abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_", LETTER | IN_WORD | IN_NAME],
  ["0123456789", DIGIT | HEX_DIGIT | IN_WORD | IN_NAME],
  ["abcdefABCDEF", HEX_DIGIT],
  ["$.", IN_WORD | IN_NAME],
  ["-", IN_NAME],
  ["()*+,:<=>?[]|}", PUNCTUATION],
] as const) {
  for (let i = 0; i < characters.length; i++) CLASSES[characters.charCodeAt(i)] |= classes;
}

/** Of the characters in a name whose sigil is followed by `first`. One that starts with a digit has only digits. */
export function classesOfName(first: number): number {
  return CLASSES[first] & DIGIT || IN_NAME;
}
