// The form in which checks and input are compared.
import { type ByteString, toByteString } from "../../support/bytes";

const TAB = 9;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;

/** CRLF becomes LF. Unless `strictWhitespace`, each run of spaces and tabs becomes one space. */
export function canonicalText(bytes: Uint8Array, strictWhitespace = false): ByteString {
  const kept = Buffer.allocUnsafe(bytes.length);
  let size = 0;
  let inBlanks = false;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (byte <= SPACE && !strictWhitespace && (byte === SPACE || byte === TAB)) {
      if (!inBlanks) kept[size++] = SPACE;
      inBlanks = true;
    } else {
      if (byte !== CARRIAGE_RETURN || i + 1 === bytes.length || bytes[i + 1] !== LINE_FEED) kept[size++] = byte;
      inBlanks = false;
    }
  }
  return toByteString(kept.subarray(0, size));
}
