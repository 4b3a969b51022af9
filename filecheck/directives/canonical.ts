// The form in which checks and input are compared.
import { type ByteString, toByteString } from "../../support/bytes";

const TAB = 9;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
/** Up to this size the loop would be over before V8 had optimised it. Past it, `replace` needs too much memory. */
const SMALL_BYTES = 1 << 16;

/** CRLF becomes LF. Unless `strictWhitespace`, each run of spaces and tabs becomes one space. */
export function canonicalText(bytes: Uint8Array, strictWhitespace = false): ByteString {
  if (bytes.length <= SMALL_BYTES) {
    const text = toByteString(bytes).replaceAll("\r\n", "\n");
    return strictWhitespace ? text : text.replace(/[ \t]{2,}|\t/g, " ");
  }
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
