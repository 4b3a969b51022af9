// Plays a GitHub Actions workflow in one folder: its `run` steps for real, and its artifacts as files that are moved.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { runProgram } from "../helpers/run";
import type { Project } from "./project";

interface Job {
  needs?: string;
  strategy?: { matrix: { shard: number[] } };
  steps: { run?: string; uses?: string; if?: string; with?: Record<string, string> }[];
}

/** Debian installs PyYAML for its own Python, which need not be the first on PATH. */
export const PYTHON = "/usr/bin/python3";

function readJobs(workflow: string): Record<string, Job> {
  const script = "import json, sys, yaml; json.dump(yaml.safe_load(sys.stdin)['jobs'], sys.stdout)";
  const { status, stdout, stderr } = runProgram(PYTHON, ["-c", script], { input: workflow });
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

/** `statusOf` gives the exit status that a step must have. Returns each job's log, and the artifacts by name. */
export function playWorkflow(workflow: string, project: Project, statusOf: (command: string) => number) {
  const env = {
    GITHUB_ACTIONS: "true",
    GITHUB_WORKSPACE: project.folder,
    GITHUB_STEP_SUMMARY: join(project.folder, "summary.md"),
  };
  const logs: Record<string, string> = {};
  const artifacts = new Map<string, Record<string, string>>();
  let isInstalled = false;
  for (const [name, job] of Object.entries(readJobs(workflow))) {
    assert.ok(job.needs === undefined || job.needs in logs, `${name} needs a job that is not there`);
    logs[name] = "";
    for (const shard of job.strategy?.matrix.shard ?? [undefined]) {
      const steps: Job["steps"] = JSON.parse(JSON.stringify(job.steps).replaceAll("${{ matrix.shard }}", `${shard}`));
      let hasFailed = false;
      for (const { run, uses = "", if: condition, with: inputs = {} } of steps) {
        if (hasFailed && condition !== "${{ !cancelled() }}") continue;
        if (run === "npm ci" && isInstalled) continue;
        if (run !== undefined) {
          logs[name] += project.run(run, statusOf(run), env);
          hasFailed = statusOf(run) !== 0;
          isInstalled ||= run === "npm ci";
        } else if (uses.startsWith("actions/upload-artifact@")) {
          assert.ok(!artifacts.has(inputs.name), `${inputs.name} is uploaded twice`);
          artifacts.set(inputs.name, { [inputs.path]: project.read(inputs.path) });
          rmSync(join(project.folder, inputs.path));
        } else if (uses.startsWith("actions/download-artifact@")) {
          assert.ok(inputs["merge-multiple"], "each artifact would get a folder of its own");
          const pattern = new RegExp(`^${inputs.pattern.replaceAll("*", ".*")}$`);
          for (const [artifact, files] of artifacts) if (pattern.test(artifact)) project.write(files);
        } else assert.match(uses, /^actions\/(checkout|setup-node)@/);
      }
    }
  }
  return { logs, artifacts };
}
