// `merge-reports`: joins the JSON reports of several shards into one result.
import { defineCommand } from "../../support/command";
import { UserError } from "../../support/tool";
import { REPORT_OPTIONS } from "../options";
import { readReport } from "./json";
import { Publisher } from "./publish";
import { formatSummary } from "./summary";

export const mergeReports = defineCommand({
  name: "merge-reports",
  summary: "Join the JSON reports of several shards, and exit as one run of them all would.",
  usage: "[OPTIONS] REPORT…",
  options: REPORT_OPTIONS,
  run(args, io) {
    if (args.positionals.length === 0) throw new UserError("expected the reports that `lit -o` wrote. Try --help.");
    const publisher = new Publisher(args, io);
    const reports = args.positionals.map((path) => readReport(path, io));
    const sources = new Map<string, number>();
    reports.forEach(({ tests, incomplete }, i) => {
      if (incomplete) io.stderr.write(`merge-reports: the run of '${args.positionals[i]}' stopped early\n`);
      for (const { name } of tests) {
        const first = sources.get(name) ?? i;
        if (first !== i)
          throw new UserError(`'${name}' is in both '${args.positionals[first]}' and '${args.positionals[i]}'`);
        sources.set(name, i);
      }
    });
    const shards = reports.flatMap(({ shard }) => (shard ? [shard] : []));
    const count = shards[0]?.[1] ?? 0;
    if (shards.some(([, other]) => other !== count)) throw new UserError("the reports have different --num-shards");
    for (let number = 1; number <= count; number++) {
      if (!shards.some(([given]) => given === number))
        throw new UserError(`the report of shard ${number} of ${count} is missing`);
    }
    const report = {
      elapsed: Math.max(...reports.map(({ elapsed }) => elapsed)),
      incomplete: reports.some(({ incomplete }) => incomplete) || undefined,
      tests: reports.flatMap(({ tests }) => tests).sort((a, b) => (a.name < b.name ? -1 : 1)),
    };
    io.stdout.write(formatSummary(report));
    return publisher.publish(report);
  },
});
