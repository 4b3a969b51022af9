// Inputs need not be UTF-8, so text is held one byte to a character. V8 stores and scans such strings fastest.
import type { ToolOutput } from "./tool";

/** A string in which each character, U+0000 to U+00FF, stands for one byte. */
export type ByteString = string;

export const NON_ASCII = /[^\x00-\x7f]/;

export function toByteString(bytes: Uint8Array): ByteString {
  const buffer = bytes instanceof Buffer ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return buffer.toString("latin1");
}

export function toBuffer(text: ByteString): Buffer {
  return Buffer.from(text, "latin1");
}

/** The UTF-8 bytes of an ordinary string, such as a flag's value or a path. */
export function encodeUtf8(text: string): ByteString {
  return NON_ASCII.test(text) ? Buffer.from(text).toString("latin1") : text;
}

export function decodeUtf8(text: ByteString): string {
  return NON_ASCII.test(text) ? toBuffer(text).toString() : text;
}

export function writeBytes(output: ToolOutput, text: ByteString): void {
  if (text !== "") output.write(toBuffer(text));
}

/** Text as editors save it: a UTF-8 byte-order mark is dropped, and UTF-16 with a mark becomes UTF-8. */
export function decodeSavedText(bytes: Uint8Array): ByteString {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return toByteString(bytes.subarray(3));
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return encodeUtf8(new TextDecoder("utf-16le").decode(bytes));
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return encodeUtf8(new TextDecoder("utf-16be").decode(bytes));
  return toByteString(bytes);
}
