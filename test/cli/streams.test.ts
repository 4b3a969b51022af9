// The standard streams are opened anew, and must still be the ones that the caller gave.
import assert from "node:assert/strict";
import { test } from "node:test";
import { needs } from "../helpers/needs";
import { BIN, runProgram } from "../helpers/run";

test("output reaches the master side of a terminal", needs("python3"), () => {
  const script = String.raw`
import os, subprocess, sys
master, slave = os.openpty()
subprocess.run(sys.argv[1:], stdout=master)
os.write(master, b"lost\n")
print(os.read(slave, 99).decode())`;
  assert.match(runProgram("python3", ["-c", script, process.execPath, BIN, "--version"]).stdout, /^litkit /);
});
