import assert from "node:assert/strict";
import { test } from "node:test";
import { runLitkit } from "../../helpers/run";

const translate = (input: string) => runLitkit(["translate", "--mlir-to-llvmir"], { input });
const times = (count: number, line: (i: number) => string) => Array.from({ length: count }, (_, i) => line(i));

test("a function may have more parameters than a JavaScript call has arguments", () => {
  const parameters = times(150_000, () => "i8").join(", ");
  assert.ok(translate(`llvm.func @f(${parameters})`).stdout.includes(`declare void @f(${parameters})`));
});

test("an initializer fills a long array without a copy for each element", () => {
  const type = "!llvm.array<30000 x i8>";
  const { stdout } = translate(`llvm.mlir.global @g() : ${type} {
    %one = llvm.mlir.constant(1 : i8) : i8
    %a0 = llvm.mlir.undef : ${type}
    ${times(30_000, (i) => `%a${i + 1} = llvm.insertvalue %one, %a${i}[${i}] : ${type}`).join("\n")}
    llvm.return %a30000 : ${type}
  }`);
  assert.ok(stdout.includes(`[${times(30_000, () => "i8 1").join(", ")}]`));
});

test("an aggregate that is used twice keeps its members", () => {
  const [row, table] = ["!llvm.array<2 x i8>", "!llvm.array<3 x array<2 x i8>>"];
  const { stdout } = translate(`llvm.mlir.global @g() : ${table} {
    %one = llvm.mlir.constant(1 : i8) : i8
    %zeros = llvm.mlir.zero : ${row}
    %left = llvm.insertvalue %one, %zeros[0] : ${row}
    %both = llvm.insertvalue %one, %left[1] : ${row}
    %0 = llvm.mlir.undef : ${table}
    %1 = llvm.insertvalue %left, %0[0] : ${table}
    %2 = llvm.insertvalue %both, %1[1] : ${table}
    %3 = llvm.insertvalue %left, %2[2] : ${table}
    %4 = llvm.insertvalue %one, %3[2, 1] : ${table}
    llvm.return %4 : ${table}
  }`);
  assert.match(stdout, /\[i8 1, i8 (0|zeroinitializer)\], \[2 x i8\] \[i8 1, i8 1\], \[2 x i8\] \[i8 1, i8 1\]\]/);
});

test("a constant expression that doubles at each step is refused", () => {
  const { stderr } = translate(`llvm.mlir.global @g() : i64 {
    %a0 = llvm.mlir.constant(1 : i64) : i64
    ${times(40, (i) => `%a${i + 1} = llvm.add %a${i}, %a${i} : i64`).join("\n")}
    llvm.return %a40 : i64
  }`);
  assert.match(stderr, /error: cannot translate a constant expression of more than 16777216 characters/);
});
