// Reads Python's regex syntax, in which existing configs write substitutions and features, as a JavaScript RegExp.
import { ScriptError } from "./script-error";

const UNICODE_CLASSES: Readonly<Record<string, string>> = { w: "\\p{L}\\p{N}_", d: "\\p{Nd}" };
const WORD = `[${UNICODE_CLASSES.w}]`;
const UNICODE_ESCAPES: Readonly<Record<string, string>> = {
  w: WORD,
  W: `[^${UNICODE_CLASSES.w}]`,
  d: "\\p{Nd}",
  D: "\\P{Nd}",
  b: `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`,
  B: `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`,
};
const CONTROL_CODES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

const ESCAPE = String.raw`\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|0[0-7]{0,2}|[0-7]{3}|\d\d?|.)`;
const CLASS_TOKEN = new RegExp(`${ESCAPE}|.`, "gsu");
const TOKEN = new RegExp(
  String.raw`${ESCAPE}|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?(?:P<\w+>|P=\w+\)|#[^)]*\)|<?[=!]|.)|(?:[*+?]|\{(?:\d+|\d*,\d*)\})[?+]?|.`,
  "gsu",
);

const literal = (code: number): string => `\\u{${code.toString(16)}}`;

/** An escape that stands for one character. */
function escapedCharacter(token: string): string {
  const body = token.slice(1);
  if (/^[xuU]./.test(body)) return literal(parseInt(body.slice(1), 16));
  if (/^[0-7]+$/.test(body)) return literal(parseInt(body, 8));
  if (body in CONTROL_CODES) return literal(CONTROL_CODES[body]);
  if (/^[a-zA-Z\d]/.test(body)) throw new Error(`bad escape ${token}`);
  return literal(body.codePointAt(0)!);
}

function translateClass(token: string, unicode: boolean): string {
  const negation = token[1] === "^" ? "^" : "";
  // A class of JavaScript's cannot hold a negated one, so \W becomes an alternative.
  let hasNonWord = false;
  const members = token.slice(1 + negation.length, -1).replace(CLASS_TOKEN, (member) => {
    if (unicode && member === "\\W") return ((hasNonWord = true), "");
    if (unicode && member === "\\D") return UNICODE_ESCAPES.D;
    if (/^\\[wdsWDS]$/.test(member)) return (unicode && UNICODE_CLASSES[member[1]]) || member;
    if (member[0] === "\\") return escapedCharacter(member);
    return member === "-" ? member : literal(member.codePointAt(0)!);
  });
  if (!hasNonWord) return `[${negation}${members}]`;
  return negation ? `(?:(?![${members}])${WORD})` : `(?:[${members}]|${UNICODE_ESCAPES.W})`;
}

function translateToken(token: string, flags: string, unicode: boolean): string {
  if (token[0] === "\\") {
    if (token === "\\A") return "(?<![^])";
    if (token === "\\Z") return "(?![^])";
    if (/^\\([wdsbWDSB]|[1-9]\d?)$/.test(token)) return (unicode && UNICODE_ESCAPES[token[1]]) || token;
    return escapedCharacter(token);
  }
  if (token.length > 1 && token[0] === "[") return translateClass(token, unicode);
  if (token.startsWith("(?")) {
    if (token.startsWith("(?P<")) return `(?${token.slice(3)}`;
    if (token.startsWith("(?P=")) return `\\k<${token.slice(4, -1)}>`;
    if (token.startsWith("(?#")) return "";
    if (/[:=!]$/.test(token)) return token;
    throw new Error(`the group '${token}' is not supported`);
  }
  if (token.length > 1 && /^[*+?{]/.test(token)) {
    if (token.endsWith("+")) throw new Error(`the possessive '${token}' is not supported`);
    return token.replace("{,", "{0,");
  }
  if (token === ".") return flags.includes("s") ? "[^]" : "[^\\n]";
  if (token === "$" && !flags.includes("m")) return "(?=\\n?$)";
  return "{}]".includes(token) ? `\\${token}` : token;
}

/** With `unicode`, `\w`, `\d` and `\b` know all scripts, as Python's do. That is slow to compile, so ASCII text goes without. */
export function compilePythonRegex(pattern: string, extraFlags = "", unicode = true): RegExp {
  const [prefix = "", flags = ""] = /^\(\?([aimsux]+)\)/.exec(pattern) ?? [];
  try {
    let inComment = false;
    const source = pattern.slice(prefix.length).replace(TOKEN, (token) => {
      if (flags.includes("x")) {
        inComment = token === "#" || (inComment && token !== "\n");
        if (inComment || /^\s$/.test(token)) return "";
      }
      return translateToken(token, flags, unicode && !flags.includes("a"));
    });
    return new RegExp(source, `u${extraFlags}${flags.replace(/[^im]/g, "")}`);
  } catch (error) {
    throw new ScriptError(
      `invalid regular expression '${pattern}': ${(error as Error).message.replace(/.*\/\w*: /s, "")}`,
    );
  }
}

/** Rewrites a replacement for `re.sub` as one for `String.replace`. */
export function translatePythonTemplate(template: string): string {
  return template.replace(
    /\\(?:g<(\w+)>|([1-9]\d?)|(.))|\$/gs,
    (token, name?: string, index?: string, other?: string) => {
      const group = name ?? index;
      if (group === "0") return "$&";
      if (group !== undefined) return /^\d+$/.test(group) ? `$${group.padStart(2, "0")}` : `$<${group}>`;
      if (other === undefined) return "$$";
      if (other in CONTROL_CODES) return String.fromCharCode(CONTROL_CODES[other]);
      return other === "\\" ? other : token;
    },
  );
}
