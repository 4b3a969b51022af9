// Seeded properties: on random checks and inputs, the status and every byte of the messages are FileCheck-22's.
// With -vv the messages show each match and each capture. PROPERTY_RUNS and PROPERTY_SEED search further.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { fileCheck } from "../../filecheck/tool";
import { needs } from "../helpers/needs";
import { runProgram, runTool, scratchFolder } from "../helpers/run";

const numRuns = Number(process.env.PROPERTY_RUNS ?? 60);
const seed = Number(process.env.PROPERTY_SEED ?? 1);

const one = fc.constantFrom;
const joined = (part, minLength, maxLength, separator = "") =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join(separator));
const row = (...parts) => fc.tuple(...parts).map((values) => values.join(""));
const lines = (line, maxLength) => row(joined(line, 1, maxLength, "\n"), one("\n", "\n", ""));

function agrees(name, checks, input, flags) {
  test(name, needs("FileCheck-22"), () => {
    const cwd = scratchFolder();
    const property = fc.asyncProperty(checks, input, flags, async (checkText, input, flags) => {
      writeFileSync(join(cwd, "c"), checkText);
      const argv = ["c", "--allow-empty", ...flags];
      const ours = await runTool(fileCheck, argv, { cwd, input });
      const llvm = runProgram("FileCheck-22", argv, { cwd, input, env: { FILECHECK_OPTS: "" } });
      assert.equal(`${ours.status}\n${ours.stderr}`, `${llvm.status}\n${llvm.stderr}`);
    });
    return fc.assert(property, { seed, numRuns, includeErrorInReport: true });
  });
}

const atom = one("a", "a", "b", "b", "c", "A", " ", ".", "[ab]", "[^a]", "[[:space:]]", "[[:alpha:]]", "\\d", "\\.");
const repetition = one("", "", "", "*", "+", "?", "{2}()", "{1,2}()", "{0,2}()", "{2,}()");
const { regex } = fc.letrec((tie) => ({
  piece: fc.oneof(
    { maxDepth: 2 },
    { weight: 6, arbitrary: row(atom, repetition) },
    { weight: 3, arbitrary: row(one("("), tie("regex"), one(")"), repetition) },
    { weight: 1, arbitrary: one("^", "$") },
  ),
  regex: joined(joined(tie("piece"), 1, 3), 1, 2, "|"),
}));
const capture = (name) => row(one(`[[${name}:`), regex, one("]]"));
const letters = joined(one("a", "a", "a", "b", "b", "c", "A", "d", " ", "\n", "."), 0, 16);

agrees(
  "regular expressions and their captures",
  row(one("CHECK: "), capture("X"), one("", "a", "{{b*}}"), capture("Y"), fc.oneof(one(""), capture("Z"))),
  letters,
  one(["-v"], ["-v"], ["-v", "--ignore-case"], ["-v", "--match-full-lines"]).map((f) => [...f, "--dump-input=always"]),
);

// A search that grows costly starts to remember where it has been, which short inputs never make it do.
agrees(
  "regular expressions on long lines",
  row(
    one("CHECK: "),
    capture("X"),
    one("[[Y:.*]]", "[[Y:(a|ab)*]]", "[[Y:[ab]+]]{{.*}}"),
    capture("Z"),
    one("{{c}}", "{{[d]}}"),
  ),
  row(
    joined(
      one("a", "ab", "b").map((run) => run.repeat(40)),
      2,
      4,
    ),
    letters,
  ),
  one(["-v", "--dump-input=always"]),
);

const count = one("*", "+", "?", "{0}", "{2}", "{1,2}", "{0,2}", "{2,3}", "{2,}");
agrees(
  "a repetition of a repetition",
  row(one("CHECK: [[X:(a", "CHECK: [[X:([ab]"), count, one(")"), count, one("]][[Y:a*]]", "]][[Y:(aa)+b?]]")),
  joined(one("a", "a", "a", "b"), 0, 9),
  one(["-v", "--dump-input=always"]),
);

const word = one("a*", "a+", "[ab]+", "[ab]*", ".*", ".", "a|ab", "[^ ]+");
agrees(
  "variables used again in their own line",
  row(
    one("CHECK: [[X:"),
    word,
    one("]]"),
    one("", " ", "b", "{{.*}}", "[[Y:b+]]"),
    one("[[X]]"),
    one("", "c", "{{$}}"),
  ),
  letters,
  one(["-v", "--dump-input=always"]),
);

agrees(
  "malformed regular expressions",
  row(
    one("CHECK: {{"),
    joined(one(..."ab()[]{|*+?^$\\-,12.", "[:alpha:]", "[:x:]", "[.a.]", "[=a=]", "} "), 0, 6),
    one("}}"),
  ),
  letters,
  one(["-v"]),
);

const pattern = joined(one("a", "a", "b", "ab", "c", " ", "{{.}}", "{{a*}}", "{{^}}", "{{$}}", "[[X]]", "[[Y]]"), 1, 2);
const directive = fc.oneof(
  {
    weight: 12,
    arbitrary: row(
      one(...["", "", "-NEXT", "-SAME", "-NOT", "-DAG", "-DAG", "-DAG", "-COUNT-2"].map((s) => `CHECK${s}: `)),
      pattern,
    ),
  },
  {
    weight: 3,
    arbitrary: one("CHECK-LABEL: c", "CHECK-LABEL: {{^b}}", "CHECK-EMPTY:", "CHECK: [[Y:[ab]]]", "CHECK-DAG: [[Y:.]]"),
  },
  {
    weight: 1,
    arbitrary: one(
      "COM: CHECK: z",
      "xCHECK: z",
      "CHECK-FOO: z",
      "CHECK{LITERAL}: {{a",
      "CHECK-DAG-NOT: a",
      "CHECK-COUNT-0: a",
    ),
  },
);
const someFlags = fc.subarray(
  [
    "-v",
    "-vv",
    "--color",
    "--strict-whitespace",
    "--match-full-lines",
    "--enable-var-scope",
    "--allow-deprecated-dag-overlap",
  ]
    .concat(["--implicit-check-not=bb", "--implicit-check-not={{c+}}b", "--dump-input=never", "--dump-input=always"])
    .concat(["--dump-input-context=0", "--dump-input-filter=annotation", "--dump-input-filter=annotation-full"]),
  { maxLength: 4 },
);
agrees(
  "directives, flags and the input dump",
  row(joined(directive, 1, 5, "\n"), one("\n", "\ntext\n")),
  lines(joined(one("a", "a", "b", "ab", "c", " ", "\t"), 0, 4), 14),
  someFlags.map((flags) => [...flags, "-DX=a"]),
);

agrees(
  "groups of DAG directives",
  lines(row(one("CHECK-DAG: "), one("a", "aa", "ab", "{{a+}}", "{{a.}}", "{{b?a}}", "{{a.*b}}", "b")), 9),
  joined(one("a", "aa", "ab", "b", " ", "\n"), 12, 40),
  one(["-v", "--dump-input=always"]),
);

const operand = one(
  "N",
  "H",
  "U",
  "1",
  "-3",
  "0x1f",
  "010",
  "18446744073709551616",
  "@LINE",
  "(2+1)",
  "mul(7,-2)",
  "div(7, 0)",
  "min(1,9-2)",
);
const format = one("", "", "%u,", "%d,", "%x,", "%#X,", "%.3,", "%.2d,", "%#.4x,");
const numbers = joined(one("0", "7", "10", "-2", "007", "1f", "0x00ff", "0xFF", "-01", "11"), 1, 8, " ");
const numericFlags = one(["-v", "--dump-input=always", "-D#N=10", "-D#%x,H=255"]);
agrees(
  "numeric blocks",
  row(one("CHECK: [[#"), format, one("", "V:", "V:=="), joined(operand, 0, 3, " - "), one("]]\nCHECK: [[#%d,V+1]]")),
  numbers,
  numericFlags,
);

agrees(
  "malformed blocks",
  row(
    one("CHECK: [[", "CHECK: [[#"),
    joined(one(..."N1:,()+-%$ x.#=[]", "@LINE", "@", "add(", "==", "0x1"), 0, 5),
    one("]]"),
  ),
  numbers,
  numericFlags,
);
