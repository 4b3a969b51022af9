// Measures the JavaScript tools that run in a worker, and writes what V8 would write for a process of their own.
import { writeFileSync } from "node:fs";
import { Session } from "node:inspector";
import { isAbsolute, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { threadId } from "node:worker_threads";
import { distFolder } from "../../support/dist";

const INLINE_MAP = /^\/\/# sourceMappingURL=data:.*?;base64,(\S+)/m;

function usersFile(url: string): string | undefined {
  const path = url.startsWith("file:") ? fileURLToPath(url) : url;
  return isAbsolute(path) && !path.includes("/node_modules/") && !path.startsWith(distFolder()) ? path : undefined;
}

/** Starts to count. Each call of the result saves the counts since the last, so a worker that is killed loses little. */
export function startCoverage(folder: string): () => void {
  const session = new Session();
  const sourceMaps: Record<string, unknown> = {};
  const unmapped: { scriptId: string; path: string }[] = [];
  let saved = 0;
  session.connect();
  session.on("Debugger.scriptParsed", ({ params: { url, scriptId } }) => {
    const path = usersFile(url);
    if (path) unmapped.push({ scriptId, path });
  });
  // Within one thread the inspector answers at once.
  session.post("Debugger.enable");
  session.post("Debugger.setSkipAllPauses", { skip: true });
  session.post("Profiler.enable");
  session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });

  return () => {
    // Node never sees the JavaScript that TypeScript became, so its source map has to be passed on from here.
    for (const { scriptId, path } of unmapped.splice(0)) {
      session.post("Debugger.getScriptSource", { scriptId }, (_, { scriptSource }) => {
        const encoded = INLINE_MAP.exec(scriptSource)?.[1];
        if (encoded === undefined) return;
        const map = JSON.parse(Buffer.from(encoded, "base64").toString()) as { sources: string[] };
        const url = pathToFileURL(path).href;
        const sources = map.sources.map(
          (source) => new URL(source.split("/").map(encodeURIComponent).join("/"), url).href,
        );
        sourceMaps[url] = {
          lineLengths: scriptSource.split("\n").map(({ length }) => length),
          data: { ...map, sources },
        };
      });
    }
    session.post("Profiler.takePreciseCoverage", (_, { result: scripts }) => {
      const result = scripts.flatMap((script) => {
        const path = usersFile(script.url);
        return path ? [{ ...script, url: pathToFileURL(path).href }] : [];
      });
      const file = join(folder, `coverage-worker-${threadId}-${saved++}.json`);
      writeFileSync(file, JSON.stringify({ result, "source-map-cache": sourceMaps }));
      for (const url of Object.keys(sourceMaps)) delete sourceMaps[url];
    });
  };
}
