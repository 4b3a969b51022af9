// Damage to text and to bytes. What comes out is seldom valid, and a reader must say so and do nothing worse.
import type { Draw } from "../../mlir-core/interpreter/inputs";
import type { ByteString } from "../../support/bytes";
import { pick } from "../generate/draw";
import { TOKEN } from "../reduce/text";

const NUMBERS = [
  ..."0 1 -1 2 7 64 255 65536 16777215 16777216 2147483647 2147483648 4294967296 9007199254740993".split(" "),
  ..."9223372036854775807 -9223372036854775808 18446744073709551616 0x 0xFF 0x7FC00000 -0.0 1.5 1.0e400 1.0e-400 1.e".split(
    " ",
  ),
];

const WORDS = [
  ...'( ) [ ] { } < > , : :: = ? * - + -> ... x # ! ^ % @ " \\ // {-# #-} <{ }> \0 \xff \r'.split(" "),
  ..."i0 i1 si8 ui64 i128 index none f16 bf16 f80 f8E8M0FNU f4E2M1FN true unit loc(unknown) () %0#1 %0:2 ^bb0 @a::@b".split(
    " ",
  ),
  ..."dense< sparse< array<i1> dense<[]> tensor<*xf32> vector<[2]xi1> memref<?xi8> complex<f32> tuple<> distinct[0]<>".split(
    " ",
  ),
  ...'affine_map<()->()> strided<[?]> dense_resource<a> #a.b<c> !a.b floordiv mod private attributes "\\00"'.split(" "),
];

const NESTINGS = [
  ["[", "]"],
  ["(", ")"],
  ["{a=", "}"],
  ["tuple<", ">"],
  ["module {", "}"],
  ["-", ""],
  ["fused[", "]"],
];

type TokenEdit = (tokens: string[], at: number, draw: Draw, donor: readonly string[]) => void;

/** Tokens of one sort can stand for each other, so a swap often gets past the lexer and the grammar. */
const sortOf = (token: string): string =>
  /^\d/.test(token)
    ? "0"
    : /^[if]\d|^index$/.test(token)
      ? "i"
      : /^\w/.test(token)
        ? token.includes(".")
          ? "."
          : "a"
        : token[0];

const swapForLike: TokenEdit = (tokens, at, draw, donor) => {
  const like = (draw(3) > 0 ? tokens : donor).filter((token) => sortOf(token) === sortOf(tokens[at]));
  if (like.length > 0) tokens[at] = pick(draw, like);
};

const changeNumber: TokenEdit = (tokens, at, draw) => {
  const next = tokens.findIndex((token, i) => i >= at && /^[^%#^].*\d|^\d/.test(token));
  if (next >= 0) tokens[next] = tokens[next].replace(/\d+(\.\d+(e[-+]?\d+)?)?/, pick(draw, NUMBERS));
};

const TOKEN_EDITS: readonly TokenEdit[] = [
  swapForLike,
  swapForLike,
  swapForLike,
  changeNumber,
  changeNumber,
  (tokens, at, draw) => void tokens.splice(at, 1 + draw(4) * draw(4)),
  (tokens, at, draw) => void tokens.splice(at, draw(2), pick(draw, WORDS)),
  (tokens, at, draw) => void tokens.splice(at, 0, ...tokens.slice(at, at + 1 + draw(12))),
  (tokens, at, draw, donor) =>
    void tokens.splice(at, draw(4), ...donor.slice(draw(donor.length + 1)).slice(0, 1 + draw(12))),
  (tokens, at, draw) => {
    const [[open, close], depth] = [pick(draw, NESTINGS), pick(draw, [1, 2, 3, 40, 3000])];
    tokens[at] = open.repeat(depth) + tokens[at] + close.repeat(depth);
  },
];

function changeLines(text: ByteString, donor: ByteString, draw: Draw): ByteString {
  const lines = text.split("\n");
  const added = draw(3) === 0 ? [] : [pick(draw, draw(2) === 0 ? lines : donor.split("\n"))];
  return lines.toSpliced(draw(lines.length), added.length === 0 ? 1 : draw(2), ...added).join("\n");
}

/** `donor` is another input, from which pieces are taken. */
export function damageText(text: ByteString, donor: ByteString, draw: Draw): ByteString {
  const way = draw(16);
  if (way === 0) return damageBytes(text, draw);
  if (way < 3) return changeLines(text, donor, draw);
  const [tokens, donorTokens] = [text, donor].map((each): string[] => each.match(TOKEN) ?? []);
  for (let edits = 1 + draw(2) * draw(4); edits > 0 && tokens.length > 0; edits--) {
    const at = draw(tokens.length);
    pick(draw, TOKEN_EDITS)(tokens, tokens[at].trim() === "" && at > 0 ? at - 1 : at, draw, donorTokens);
  }
  return tokens.join("");
}

/** As bytecode's variable-length integers: 0, 1, 127, then a large one of each length up to all 64 bits. */
const VARINTS = [
  "\x01",
  "\x03",
  "\xff",
  "\xfe\xff",
  "\xf8\xff\xff\xff",
  "\xf0\xff\xff\xff\x0f",
  "\0".padEnd(9, "\xff"),
];

export function damageBytes(input: ByteString, draw: Draw): ByteString {
  let bytes = input;
  for (let edits = 1 + draw(2) * draw(4); edits > 0 && bytes.length > 4; edits--) {
    // The first four bytes say what the input is.
    const at = 4 + draw(bytes.length - 4);
    const old = bytes.charCodeAt(at);
    const overwrite = (piece: string): string => bytes.slice(0, at) + piece + bytes.slice(at + piece.length);
    const way = draw(16);
    // Most edits keep the length, or the first size that is checked would catch them all.
    if (way < 5) bytes = overwrite(String.fromCharCode((old + pick(draw, [2, -2, 4, -4, 8])) & 0xff));
    else if (way < 8) bytes = overwrite(String.fromCharCode(old ^ (1 << draw(8))));
    else if (way < 10) bytes = overwrite(String.fromCharCode(2 * draw(24) + 1));
    else if (way < 12) bytes = overwrite(pick(draw, VARINTS));
    else if (way < 14) bytes = overwrite(bytes.slice(draw(bytes.length)).slice(0, 1 + draw(6)));
    else bytes = bytes.slice(0, at) + (way === 14 ? "" : bytes.slice(at + draw(9) - 4));
  }
  return bytes;
}
