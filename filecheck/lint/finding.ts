// A check that can never fail, and the edit that mends it.
import type { ByteString } from "../../support/bytes";

export type Rule =
  | "missing-colon"
  | "wrong-case"
  | "misspelt-directive"
  | "unnamed-prefix"
  | "no-filecheck"
  | "non-posix-escape"
  | "undefined-variable"
  | "malformed-directive"
  | "unverified-expectation"
  | "malformed-expectation";

export interface Finding {
  readonly rule: Rule;
  readonly offset: number;
  readonly message: ByteString;
  /** Replaces `length` bytes at `offset`. There is a fix only where the intent is plain. */
  readonly fix?: { readonly length: number; readonly text: ByteString };
}

/** `findings` are in the order of their offsets. */
export function applyFixes(text: ByteString, findings: readonly Finding[]): ByteString {
  let fixed = "";
  let at = 0;
  for (const { offset, fix } of findings) {
    if (!fix || offset < at) continue;
    fixed += text.slice(at, offset) + fix.text;
    at = offset + fix.length;
  }
  return fixed + text.slice(at);
}

/** Whether two words differ by one letter that is added, dropped or changed, or by two that changed places. */
export function isOneSlipApart(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const [restA, restB] = [a.slice(same), b.slice(same)];
  if (restA === restB) return false;
  const swapped = restA.slice(1, 2) + restA.slice(0, 1) + restA.slice(2);
  return restA.slice(1) === restB || restA === restB.slice(1) || restA.slice(1) === restB.slice(1) || swapped === restB;
}
