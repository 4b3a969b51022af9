// Each op's meaning at its edges, through `litkit run`.
import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "../../../mlir-core/opt/run";
import { runTool } from "../../helpers/run";

/** `signature` is `i8, i8 -> i8`, and `op` uses %a, %b and %c. Returns the results, or the error. */
async function evaluate(op: string, signature: string, args: string): Promise<string> {
  const [inputs, results] = signature.split("->").map((types) => types.split(", ").filter((type) => type.trim()));
  const parameters = inputs.map((type, i) => `%${"abc"[i]}: ${type}`);
  const names = results.map((_, i) => `%r${i}`).join();
  const input = `func.func @main(${parameters}) -> (${results}) {\n${names} = ${op}\nreturn ${names} : ${results}\n}`;
  const flags = args
    .split(" ")
    .filter(Boolean)
    .map((arg) => `--arg=${arg}`);
  const { stdout, stderr } = await runTool(run, flags, { input });
  return (/error: (.*)/.exec(stderr)?.[1] ?? stdout + stderr).trim().replaceAll("\n", " ");
}

function check(op: string, signature: string, cases: Record<string, string>): void {
  test(`${op}`, async () => {
    for (const [args, expected] of Object.entries(cases))
      assert.equal(await evaluate(op, signature, args), expected, args);
  });
}

/** For an op whose operands and result have one type. `flags` follows the operands. */
function same(name: string, type: string, cases: Record<string, string>, flags = ""): void {
  const operands = Object.keys(cases)[0]
    .split(" ")
    .map((_, i) => `%${"abc"[i]}`);
  const suffix = name.startsWith("index.") ? "" : ` ${flags} : ${type}`;
  check(`${name} ${operands.join(", ")}${suffix}`, `${operands.map(() => type).join(", ")} -> ${type}`, cases);
}

function cast(name: string, from: string, to: string, cases: Record<string, string>, flags = ""): void {
  check(`${name} %a ${flags} : ${from} to ${to}`, `${from} -> ${to}`, cases);
}

const BY_ZERO = "undefined behavior: division by zero";
const OVERFLOW = "undefined behavior: signed division overflows";

same("arith.addi", "i8", { "127 1": "-128", "poison 1": "poison" });
same("arith.addi", "i8", { "127 1": "poison", "-1 1": "0" }, "overflow<nsw>");
same("arith.subi", "i8", { "0 1": "poison", "-128 1": "127" }, "overflow<nuw>");
same("arith.muli", "i100", { "1125899906842624 562949953421312": "-633825300114114700748351602688" });
same("arith.muli", "i1", { "true true": "poison", "true false": "false" }, "overflow<nsw>");
same("arith.divsi", "i8", {
  "-7 2": "-3",
  "1 0": BY_ZERO,
  "-128 -1": OVERFLOW,
  "poison 2": "poison",
  "poison -1": "undefined behavior: poison is divided by -1",
  "1 poison": "undefined behavior: the divisor is poison",
});
same("arith.divui", "i8", { "-2 2": "127", "7 2": "poison" }, "exact");
same("arith.ceildivsi", "i8", { "7 -2": "-3", "-7 -2": "4", "-128 3": "-42", "-128 -1": OVERFLOW });
same("arith.ceildivui", "i8", { "6 -2": "1", "0 5": "0" });
same("arith.floordivsi", "i8", { "5 -2": "-3", "-6 2": "-3", "5 0": BY_ZERO });
same("arith.remsi", "i8", { "-7 2": "-1", "-128 -1": "0", "1 0": BY_ZERO });
same("arith.remui", "i8", { "6 -2": "6", "-1 10": "5" });
same("arith.shli", "i8", { "1 7": "-128", "1 8": "poison" });
same("arith.shli", "i8", { "1 7": "poison", "-1 7": "-128" }, "overflow<nsw>");
same("arith.shrsi", "i8", { "-8 2": "-2", "-7 1": "poison", "0 8": "poison" }, "exact");
same("arith.shrui", "i8", { "-7 1": "124" });
same("arith.maxui", "i8", { "-1 5": "-1" });
same("arith.minsi", "i8", { "-1 5": "-1" });
check("arith.addui_extended %a, %b : i8, i1", "i8, i8 -> i8, i1", { "-1 2": "1 true", "1 2": "3 false" });
check("arith.mulsi_extended %a, %b : i8", "i8, i8 -> i8, i8", { "-128 2": "0 -1" });
check("arith.mului_extended %a, %b : i8", "i8, i8 -> i8, i8", { "-128 2": "0 1" });
check("arith.cmpi ult, %a, %b : i4", "i4, i4 -> i1", { "-1 1": "false", "1 -1": "true" });
check("arith.cmpf une, %a, %b : f16", "f16, f16 -> i1", { "nan nan": "true", "0 -0.0": "false", "inf inf": "false" });
check("arith.cmpf olt, %a, %b : f16", "f16, f16 -> i1", { "nan 1": "false", "-inf 1": "true" });
check("arith.select %a, %b, %c : i8", "i1, i8, i8 -> i8", { "true 1 poison": "1", "poison 1 1": "poison" });
check(
  "arith.select %a, %b, %c : vector<2xi1>, vector<2xi8>",
  "vector<2xi1>, vector<2xi8>, vector<2xi8> -> vector<2xi8>",
  {
    "dense<[true,false]> dense<3> poison": "[3, poison]",
  },
);
check("arith.select %a, %b, %b : tensor<2xi8>", "i1, tensor<2xi8> -> tensor<2xi8>", {
  "poison dense<1>": "[poison, poison]",
});
same("arith.addi", "tensor<?x1xi8>", {
  "dense<[[1],[2]]>:tensor<2x1xi8> dense<5>:tensor<2x1xi8>": "[[6], [7]]",
  "dense<1>:tensor<2x1xi8> dense<5>:tensor<3x1xi8>": "undefined behavior: the shapes differ",
});
cast("arith.trunci", "i16", "i8", { "200": "poison", "-100": "-100" }, "overflow<nsw>");
cast("arith.extsi", "i1", "i8", { true: "-1" });
cast("arith.index_castui", "i8", "index", { "-1": "255" });
cast("arith.bitcast", "f32", "i32", { "-2": "-1073741824" });
cast("arith.bitcast", "memref<1xf32>", "memref<1xi32>", {
  "dense<1.0>": "'arith.bitcast' on a memref cannot be interpreted",
});
cast("arith.fptosi", "f32", "i8", { "-128.9": "-128", "128": "poison", nan: "poison" });
cast("arith.fptoui", "f32", "i8", { "-0.9": "0", "-1": "poison" });
cast("arith.uitofp", "i32", "f16", { "-1": "inf", "2049": "2.048000e+03" });
cast("arith.truncf", "f32", "f16", { "2049": "2.050000e+03", "-1.0e9": "-6.550400e+04" }, "upward");
cast("arith.truncf", "f32", "f8E4M3FN", { "448": "4.480000e+02", "1000": "nan" });
same("arith.addf", "f64", { "0.1 0.2": "0.30000000000000004", "inf -inf": "nan", "-0.0 -0.0": "-0.000000e+00" });
same("arith.addf", "f32", { "1 inf": "poison", "1 2": "3.000000e+00" }, "fastmath<ninf>");
same("arith.divf", "f128", { "1 3": "0.333333333333333333333333333333333317" });
same("arith.remf", "f80", { "-7 2": "-1.000000e+00", "1 0": "nan" });
same("arith.maximumf", "f32", { "nan 1": "nan", "-0.0 0": "0.000000e+00" });
same("arith.minnumf", "f32", { "nan 1": "1.000000e+00", "2 -3": "-3.000000e+00" });
check("arith.scaling_extf %a, %b : f4E2M1FN, f8E8M0FNU to f32", "f4E2M1FN, f8E8M0FNU -> f32", {
  "1.5 8": "1.200000e+01",
});
check("arith.scaling_truncf %a, %b : f32, f8E8M0FNU to f4E2M1FN", "f32, f8E8M0FNU -> f4E2M1FN", {
  "11 4": "3.000000e+00",
});

same("index.divs", "index", { "-9223372036854775808 -1": OVERFLOW, "-7 2": "-3" });
same("index.shru", "index", { "-1 63": "1", "1 64": "poison" });
check("index.cmp slt(%a, %b)", "index, index -> i1", { "-1 1": "true" });
check("index.sizeof", "-> index", { "": "64" });
cast("index.casts", "i8", "index", { "-1": "-1" });

same("math.absi", "i8", { "-128": "-128", "-3": "3" });
same("math.ctlz", "i70", { "0": "70", "5": "67" });
same("math.cttz", "i8", { "0": "8", "12": "2" });
same("math.ctpop", "i8", { "-2": "7" });
same("math.ipowi", "i8", { "3 5": "-13", "2 -1": "0", "-1 -3": "-1", "0 -1": "poison" });
same("math.fma", "f64", { "0.1 10 -1": "5.5511151231257827E-17" });
same("math.round", "f32", { "2.5": "3.000000e+00", "-0.4": "-0.000000e+00" });
same("math.roundeven", "f32", { "2.5": "2.000000e+00" });
same("math.ceil", "f6E2M3FN", { "-1": "-1.000000e+00" });
same("math.copysign", "f32", { "2 -0.0": "-2.000000e+00" });
same("math.sqrt", "f64", { "2": "1.4142135623730951", "-1": "nan" });
same("math.powf", "f32", { "1 nan": "1.000000e+00", "-1 inf": "1.000000e+00", "2 10": "1.024000e+03" });
same("math.erf", "f32", { "0.5": "5.204999e-01", "-2": "-9.953223e-01" });
same("math.erfc", "f32", { "3": "2.209050e-05", inf: "0.000000e+00" });
same("math.sin", "f128", { "1": "'math.sin' on a float wider than f64 cannot be interpreted" });
check("math.fpowi %a, %b : f32, i8", "f32, i8 -> f32", { "-2 -3": "-1.250000e-01" });
check("math.sincos %a : f16", "f16 -> f16, f16", { "0": "0.000000e+00 1.000000e+00" });
check("math.clampf %a to [%b, %c] : f32", "f32, f32, f32 -> f32", {
  "5 1 2": "2.000000e+00",
  "-5 1 2": "1.000000e+00",
});
check("math.isnormal %a : f16", "f16 -> i1", { "1.0e-5": "false", "1": "true" });
cast("builtin.unrealized_conversion_cast", "i8", "i16", { "1": "a cast that is not undone cannot be interpreted" });
