// Every named op that is only a name for fixed maps and a fixed body. notation.ts explains how the maps are written.
import { UNARY_FUNCTIONS } from "../dialect";
import { applying, type Body, MULTIPLY_ADD, pooling, QUANTIZED_MULTIPLY_ADD, RANDOM } from "./bodies";

export interface NamedOp {
  readonly mnemonic: string;
  readonly summary: string;
  readonly body: Body;
  /** With none, the op takes any rank and works element by element. */
  readonly notation?: string;
  readonly family?: "contraction" | "convolution";
  /** Whether it has `strides` and `dilations`. */
  readonly isStrided?: boolean;
}

const CONTRACTIONS = {
  dot: "k: k, k -> ()",
  matvec: "mk: mk, k -> m",
  vecmat: "nk: k, kn -> n",
  batch_matvec: "bmk: bmk, bk -> bm",
  batch_vecmat: "bnk: bk, bkn -> bn",
  mmt4d: "mnkxyz: mkxz, nkyz -> mnxy",
  batch_mmt4d: "bmnkxyz: bmkxz, bnkyz -> bmnxy",
};

export const MATMUL = "mnk: mk, kn -> mn";
export const BATCH_MATMUL = "bmnk: bmk, bkn -> bmn";
export const BATCH_REDUCE_MATMUL = "bmnk: bmk, bkn -> mn";

const PLAIN_CONVOLUTIONS = {
  conv_1d: "Ww: w, w -> W",
  conv_2d: "HWhw: hw, hw -> HW",
  conv_3d: "DHWdhw: dhw, dhw -> DHW",
};

/** The name is the prefix, the window's rank and the layouts of both inputs. `q` adds a quantized twin. */
const CONVOLUTIONS: Readonly<Record<string, readonly (readonly [notation: string, twin?: "q"])[]>> = {
  conv: [
    ["nWfwc: nwc, wcf -> nWf"],
    ["nfWcw: ncw, fcw -> nfW"],
    ["nHWfhwc: nhwc, hwcf -> nHWf", "q"],
    ["nHWfhwc: nhwc, fhwc -> nHWf", "q"],
    ["nfHWchw: nchw, fchw -> nfHW", "q"],
    ["ngfHWchw: ngchw, fgchw -> ngfHW"],
    ["ngfHWchw: ngchw, gfchw -> ngfHW", "q"],
    ["nHWgfhwc: nhwgc, gfhwc -> nHWgf", "q"],
    ["nDHWfdhwc: ndhwc, dhwcf -> nDHWf", "q"],
    ["nfDHWcdhw: ncdhw, fcdhw -> nfDHW"],
  ],
  depthwise_conv: [
    ["nWcw: nwc, wc -> nWc"],
    ["nWcw: ncw, cw -> ncW"],
    ["nWcmw: nwc, wcm -> nWcm"],
    ["nHWchw: nhwc, hwc -> nHWc", "q"],
    ["nHWchw: nchw, chw -> ncHW"],
    ["nHWcmhw: nhwc, hwcm -> nHWcm", "q"],
    ["nDHWdhwc: ndhwc, dhwc -> nDHWc"],
    ["nDHWdhwc: ncdhw, cdhw -> ncDHW"],
    ["nDHWmdhwc: ndhwc, dhwcm -> nDHWcm"],
  ],
};

const POOLS = {
  sum: pooling("add"),
  max: pooling("max_signed"),
  min: pooling("min_signed"),
  max_unsigned: pooling("max_unsigned", "cast_unsigned"),
  min_unsigned: pooling("min_unsigned", "cast_unsigned"),
};

/** The name is the layout of the input and the kind of pool. */
const POOLINGS: readonly (readonly [notation: string, ...pools: (keyof typeof POOLS)[]])[] = [
  ["nWcw: nwc, w -> nWc", "sum", "max", "min", "max_unsigned", "min_unsigned"],
  ["ncWw: ncw, w -> ncW", "sum", "max"],
  ["nHWchw: nhwc, hw -> nHWc", "sum", "max", "min", "max_unsigned", "min_unsigned"],
  ["ncHWhw: nchw, hw -> ncHW", "sum", "max"],
  ["nDHWcdhw: ndhwc, dhw -> nDHWc", "sum", "max", "min"],
];

const ELEMENTWISE = [
  ...UNARY_FUNCTIONS,
  ...(["add", "sub", "mul", "div", "div_unsigned", "max_signed", "min_signed", "powf", "select"] as const),
];

function sumOfProducts(mnemonic: string, notation: string, family: NamedOp["family"]): NamedOp {
  return { mnemonic, notation, family, body: MULTIPLY_ADD, summary: `The ${family} \`${notation}\`.` };
}

function quantized(mnemonic: string, notation: string): NamedOp {
  const summary = `The sum of products \`${notation}\`, with a zero point taken from each input.`;
  return { mnemonic, notation, summary, body: QUANTIZED_MULTIPLY_ADD };
}

const layoutsOf = (notation: string): string[] => notation.match(/\w+/g)!.slice(1, 3);

function convolutions(prefix: string, notation: string, twin?: "q"): NamedOp[] {
  const [input, filter] = layoutsOf(notation);
  const mnemonic = `${prefix}_${input.match(/[dhw]/g)!.length}d_${input}_${filter}`;
  const plain = { ...sumOfProducts(mnemonic, notation, "convolution"), isStrided: true };
  return twin ? [plain, { ...plain, ...quantized(`${mnemonic}_q`, notation) }] : [plain];
}

function pool(notation: string, name: keyof typeof POOLS): NamedOp {
  const mnemonic = `pooling_${layoutsOf(notation)[0]}_${name}`;
  const summary = `The \`${name}\` of each window, \`${notation}\`.`;
  return { mnemonic, notation, summary, body: POOLS[name], family: "convolution", isStrided: true };
}

export const NAMED_OPS: readonly NamedOp[] = [
  ...ELEMENTWISE.map((name) => ({
    mnemonic: name.replace("_signed", ""),
    summary: `Applies \`${name}\` element by element.`,
    body: applying(name),
  })),
  ...Object.entries(CONTRACTIONS).map(([mnemonic, notation]) => sumOfProducts(mnemonic, notation, "contraction")),
  quantized("quantized_matmul", MATMUL),
  quantized("quantized_batch_matmul", BATCH_MATMUL),
  ...Object.entries(PLAIN_CONVOLUTIONS).map(([mnemonic, notation]) => sumOfProducts(mnemonic, notation, "convolution")),
  ...Object.entries(CONVOLUTIONS).flatMap(([prefix, rows]) => rows.flatMap((row) => convolutions(prefix, ...row))),
  ...POOLINGS.flatMap(([notation, ...names]) => names.map((name) => pool(notation, name))),
  {
    mnemonic: "fill_rng_2d",
    summary: "Fills a matrix with pseudo-random numbers between two bounds, from a seed.",
    notation: "mn: () -> mn",
    body: RANDOM,
  },
];
