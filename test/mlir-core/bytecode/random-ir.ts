// Random modules as text, which hold every builtin type, attribute and location.
import fc, { type Arbitrary } from "fast-check";

const list = <T>(item: Arbitrary<T>, maxLength = 3) => fc.array(item, { maxLength });
const commas = (item: Arbitrary<string>) => list(item).map((items) => items.join(", "));
const pick = <const T>(...items: T[]) => fc.constantFrom(...items);

/** A template whose holes are random. */
function text(parts: TemplateStringsArray, ...holes: Arbitrary<unknown>[]): Arbitrary<string> {
  return fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));
}

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");
const escaped = (bytes: Uint8Array) => `"${hex(bytes).replace(/../g, "\\$&")}"`;
const string = fc.uint8Array({ maxLength: 4 }).map(escaped);
const name = fc.oneof(pick('"a"', '"b.c"'), fc.uint8Array({ minLength: 1, maxLength: 3 }).map(escaped));
const count = fc.oneof(fc.nat(3), fc.nat(2 ** 31 - 1));

const FLOAT_WIDTHS = { f4E2M1FN: 4, f8E5M2: 8, bf16: 16, f16: 16, tf32: 19, f32: 32, f64: 64, f128: 128 };

interface Scalar {
  type: string;
  value: Arbitrary<string>;
}

const bitsOf = (width: number) => fc.bigInt(0n, (1n << BigInt(width)) - 1n);
const scalar: Arbitrary<Scalar> = fc.oneof(
  fc.constant({ type: "i1", value: pick("true", "false") }),
  fc.tuple(pick("i", "si", "ui"), pick(3, 8, 16, 32, 57, 64, 65, 200)).map(([sign, width]) => ({
    type: sign + width,
    value: bitsOf(width).map((bits) => String(sign === "ui" ? bits : BigInt.asIntN(width, bits))),
  })),
  pick(...Object.entries(FLOAT_WIDTHS)).map(([type, width]) => ({
    type,
    value: bitsOf(width).map((bits) => `0x${bits.toString(16)}`),
  })),
);

const scalarAttribute = scalar.chain(({ type, value }) => (type === "i1" ? value : value.map((v) => `${v} : ${type}`)));
const elementsAttribute = scalar.chain(({ type, value }) => {
  const element = fc.constant(type);
  const many = fc.array(value, { minLength: 9, maxLength: 9 }).map(String);
  return fc.oneof(
    text`dense<${value}> : vector<4x${element}>`,
    text`dense<[${many}]> : tensor<9x${element}>`,
    text`dense<[[${value}], [${value}]]> : tensor<2x1x${element}>`,
    text`dense<> : tensor<0x${element}>`,
    text`sparse<[[0, 1], [2, 0]], [${value}, ${value}]> : tensor<3x2x${element}>`,
  );
});

const scalarType = fc.oneof(
  scalar.map(({ type }) => type),
  pick("index", "f80"),
);
const shape = list(fc.oneof(count, pick("?", "9223372036854775807"))).map((sizes) =>
  sizes.map((size) => `${size}x`).join(""),
);

const { type, attribute, location } = fc.letrec<Record<"type" | "attribute" | "location", string>>((tie) => ({
  type: fc.oneof(
    { maxDepth: 2 },
    scalarType,
    pick("none", "complex<f32>", '!other.thing<"x">', '!other<"a b">', "memref<2x?xf32, strided<[?, 1], offset: 4>>"),
    text`vector<${pick("", "2x", "2x[4]x")}${scalarType}>`,
    text`tensor<${fc.oneof(shape, pick("*x"))}${scalarType}>`,
    text`tensor<2x${scalarType}, [${tie("attribute")}]>`,
    text`memref<${fc.oneof(shape, pick("*x"))}${scalarType}${pick("", ", 3", ', "shared"')}>`,
    text`memref<4xi8, affine_map<(i) -> (i floordiv 2 + ${count})>>`,
    text`tuple<${commas(tie("type"))}>`,
    text`(${commas(tie("type"))}) -> (${commas(tie("type"))})`,
  ),
  attribute: fc.oneof(
    { maxDepth: 2 },
    scalarAttribute,
    elementsAttribute,
    pick("unit", "distinct[0]<>", "distinct[1]<[1]>", "#other.a<1> : i8", "affine_set<(i)[n] : (i - n >= 0)>"),
    pick("array<i1: true, false>", "array<f32: 1.5>", "array<i64>", "dense<[(1, 2), (3, -4)]> : tensor<2xcomplex<i4>>"),
    text`dense_resource<${pick("first", "second", "absent")}> : tensor<2xi8>`,
    text`dense<[${string}, ${string}]> : tensor<2x!other.text>`,
    text`${string}${pick("", " : i8")}`,
    fc.oneof(text`@${name}`, text`@${name}::@${name}`),
    tie("type"),
    text`loc(${tie("location")})`,
    text`[${commas(tie("attribute"))}]`,
    text`{${name} = ${tie("attribute")}, flag}`,
  ),
  location: fc.oneof(
    { maxDepth: 2 },
    text`${name}:${count}:${count}`,
    pick("unknown"),
    // LLVM drops the end of a range that starts in column 0.
    text`${string}:${count}:${count.map((column) => column || 1)} to ${fc.oneof(count, pick(""))}:${count}`,
    text`${string}(${tie("location")})`,
    text`callsite(${tie("location")} at ${tie("location")})`,
    text`fused${fc.oneof(pick(""), text`<${string}>`)}[${tie("location")}, ${tie("location")}]`,
  ),
}));

/** Operands are picked among all of a module's values, so they make forward references and odd use-list orders. */
const operation = fc.record({ type, attribute, location, operands: list(fc.nat()), nested: list(fc.nat(), 2) });

const operations = fc.array(operation, { minLength: 1, maxLength: 5 }).map((ops) => {
  const use = (picks: number[], middle: string) => {
    const indices = picks.map((index) => index % ops.length);
    return `(${indices.map((i) => `%v${i}#1`).join()}) ${middle} : (${indices.map((i) => ops[i].type).join()})`;
  };
  return ops
    .map(({ type, attribute, location, operands, nested }, i) => {
      const region = `({ ^a(%x${i}: ${type} loc(${location})): "other.br"${use(nested, "[^b]")} -> ()
        ^b: "other.br"(%x${i})[^b] : (${type}) -> () }, {})`;
      const middle = `${nested.length > 0 ? region : ""} {value = ${attribute}}`;
      return `%v${i}:2 = "other.op"${use(operands, middle)} -> (i1, ${type}) loc(${location})\n`;
    })
    .join("");
});

const blob = text`"0x${pick("01", "08", "10")}000000${fc.uint8Array({ minLength: 2, maxLength: 2 }).map(hex)}"`;

export const randomBody = operations;
export const randomResources = text`{-#
  dialect_resources: { builtin: { first: ${blob}, second: ${blob} } },
  external_resources: { tool: { flag: ${fc.boolean()}, data: ${blob}, text: "words" } }
#-}`;
export const randomModule = text`${randomBody}${randomResources}`;
