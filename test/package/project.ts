// A new user's project, outside the checkout, and the ways in which litkit gets into it.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, runProgram, type RunOptions, scratchFolder } from "../helpers/run";

/** The variables of a CI system that runs these tests must not reach the project. */
const ENV = { GITHUB_ACTIONS: undefined, npm_config_prefer_offline: "true", npm_config_audit: "false" };

export class Project {
  readonly folder = join(scratchFolder(), "my compiler");
  readonly bin = join(this.folder, "node_modules/.bin/litkit");

  constructor(files: Record<string, string>) {
    this.write(files);
  }

  write(files: Record<string, string>): void {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, name)), { recursive: true });
      writeFileSync(join(this.folder, name), text);
    }
  }

  read(name: string): string {
    return readFileSync(join(this.folder, name), "utf8");
  }

  /** Runs a shell's command, in which `litkit` is the installed one. Returns all that it printed. */
  run(command: string, status = 0, env: RunOptions["env"] = {}): string {
    const PATH = `${dirname(this.bin)}:${process.env.PATH}`;
    const options = { cwd: this.folder, env: { ...ENV, PATH, ...env } };
    const done = runProgram("bash", ["-e", "-c", `exec 2>&1\n${command}`], options);
    assert.equal(done.status, status, `${command}\n${done.stdout}`);
    return done.stdout;
  }
}

/** Packs what is built, without building it again. */
export function pack(): string {
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const copy = new Project({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  for (const name of ["dist", "corpus"]) cpSync(join(ROOT, name), join(copy.folder, name), { recursive: true });
  const target = scratchFolder();
  copy.run(`npm pack --silent --pack-destination '${target}'`);
  return join(target, readdirSync(target)[0]);
}
