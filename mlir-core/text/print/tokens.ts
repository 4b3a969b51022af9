// The text of strings, names and sizes.
import type { ByteString } from "../../../support/bytes";
import { DYNAMIC, sizeToBigInt } from "../../builtin/shaped-types";
import { CLASSES, IN_WORD, LETTER } from "../parse/characters";

const NEEDS_ESCAPE = /[^ !#-[\]-~]/g;

function isBareIdentifier(text: ByteString): boolean {
  for (let i = 0; i < text.length; i++) if (!(CLASSES[text.charCodeAt(i)] & (i === 0 ? LETTER : IN_WORD))) return false;
  return text !== "";
}

function hexOf(character: string): string {
  return character.charCodeAt(0).toString(16).toUpperCase();
}

function escapeCharacter(character: string): string {
  return character === "\\" ? "\\\\" : `\\${hexOf(character).padStart(2, "0")}`;
}

export function quoted(text: ByteString): ByteString {
  return `"${text.replace(NEEDS_ESCAPE, escapeCharacter)}"`;
}

export function keywordOrString(text: ByteString): ByteString {
  return isBareIdentifier(text) ? text : quoted(text);
}

export function symbolName(name: ByteString): ByteString {
  return name === "" ? "@<<INVALID EMPTY SYMBOL>>" : `@${keywordOrString(name)}`;
}

/** A size, stride or offset. */
export function sizeText(size: number): string {
  return size === DYNAMIC ? "?" : String(Number.isSafeInteger(size) ? size : sizeToBigInt(size));
}

/** A suggested name as one that can follow `%`, `^`, `#` or `!`, and is not taken for a number. */
export function sanitizeName(name: ByteString): string {
  if (isBareIdentifier(name)) return name;
  const prefix = /^[A-Za-z_$. -]/.test(name) ? "" : "_";
  return prefix + name.replace(/[^\w$.-]/g, (character) => (character === " " ? "_" : hexOf(character)));
}
