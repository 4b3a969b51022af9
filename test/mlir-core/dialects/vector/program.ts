// The short form in which cases are written: `<2x3>` is `vector<2x3xi8>`, `<2x3?>` is its mask, and the last op is returned.

/** A name, the ops that are left, the result's type, and the ops. */
export type Case = [name: string, left: string, type: string, ...body: string[]];

const CONSTANTS = [0, 1, 2, 3, 4].map((value) => `%c${value} = arith.constant ${value} : index`);

/** `%v2x3` and `%w2x3` are vectors of that shape, `%k2` a mask, `%t4` and `%u4` tensors, and `%m4` a buffer. */
const ARGUMENT_TYPES: Readonly<Record<string, (shape: string) => string>> = {
  v: (shape) => `<${shape}>`,
  w: (shape) => `<${shape}>`,
  k: (shape) => `<${shape}?>`,
  t: (shape) => `tensor<${shape}xi8>`,
  u: (shape) => `tensor<${shape}xi8>`,
  m: (shape) => `memref<${shape}xi8>`,
};

export function programOf(type: string, body: readonly string[]): string {
  const names = new Set(body.join().match(/%[vwktum]\d[\dx]*/g));
  const shaped = [...names].map((name) => `, ${name}: ${ARGUMENT_TYPES[name[1]](name.slice(2))}`);
  const ops = [...CONSTANTS, "%z = arith.constant 0 : i8", ...body.slice(0, -1), `%result = ${body.at(-1)}`];
  return `func.func @f(%x: i8, %y: i8, %n: index${shaped.join("")}) -> ${type} {\n${ops.join("\n")}\nreturn %result : ${type}\n}`
    .replace(/(?<!\w)<([\d[\]x]+)(\??)>/g, (_, shape: string, mask: string) => `vector<${shape}x${mask ? "i1" : "i8"}>`)
    .replace(/(^|= |\{ )(?!dense|affine_map|true|false)([a-z_]+ [%<[:{])/gm, (all, before: string, op: string) =>
      op.startsWith("return") ? all : `${before}vector.${op}`,
    );
}
