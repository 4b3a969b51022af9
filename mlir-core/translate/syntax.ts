// The words of LLVM's assembly language.
import type { ByteString } from "../../support/bytes";
import { FastmathFlags } from "../dialects/llvm";

/** Becomes an error at the op in hand. */
export class Untranslatable {
  constructor(readonly what: ByteString) {}
}

export function quote(text: ByteString): ByteString {
  const escape = (byte: string): string => `\\${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  return `"${text.replace(/[^ !#-[\]-~]/g, escape)}"`;
}

export function identifier(sigil: "@" | "%" | "$", name: ByteString): ByteString {
  if (name === "" || name.includes("\0")) throw new Untranslatable(`the name ${quote(name)}`);
  return sigil + (/^[-a-zA-Z._][-\w.]*$/.test(name) ? name : quote(name));
}

type Part = ByteString | false | 0 | undefined;

/** Joins those that are there. */
export const words = (...parts: Part[]): ByteString => parts.filter(Boolean).join(" ");
export const commas = (...parts: Part[]): ByteString => parts.filter(Boolean).join(", ");

/** In the order in which LLVM prints them. */
const FAST_MATH = ["reassoc", "nnan", "ninf", "nsz", "arcp", "contract", "afn"] as const;

export function fastMath(mask = 0): ByteString {
  const { cases } = FastmathFlags;
  return mask === cases.fast ? "fast" : FAST_MATH.filter((name) => mask & cases[name]).join(" ");
}

export const aligned = (alignment: number | undefined): Part => alignment && `align ${alignment}`;
export const addressSpace = (space: number): Part => space && `addrspace(${space})`;
