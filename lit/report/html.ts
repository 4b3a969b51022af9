// The HTML report: one file that needs no other, with a search box and a filter for each result.
import { isFailure, RESULT_LABELS } from "../run/result";
import { explanationOf, groupByCode, headlineOf, type Report } from "./model";

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; --bad: #d1242f; --good: #1a7f37; }
@media (prefers-color-scheme: dark) { :root { --bad: #ff7b72; --good: #3fb950; } }
body { max-width: 70rem; margin: 2rem auto; padding: 0 1rem; }
form { display: flex; flex-wrap: wrap; gap: 0.5rem 1rem; align-items: center; }
input[type="search"] { flex: 1 1 100%; font: inherit; padding: 0.4rem; }
details { border-top: 1px solid #8884; padding: 0.3rem 0; }
summary { cursor: pointer; overflow-wrap: anywhere; }
summary b { display: inline-block; min-width: 8em; color: var(--good); }
summary small { float: right; opacity: 0.7; }
.failed b { color: var(--bad); }
pre { overflow: auto; padding: 0.6rem; background: #8881; font-size: 13px; }`;

/** Test data reaches the page only through `textContent`. Rows come a page at a time, since there may be 50,000. */
const SCRIPT = `
const PAGE = 500;
const tests = JSON.parse(document.getElementById("data").textContent);
const [form, list, count, more] = ["filters", "tests", "count", "more"].map((id) => document.getElementById(id));
let matches = [];

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function row({ name, code, failed, elapsed, explanation, output }) {
  const heading = element("summary", element("b", code), " ", name, element("small", elapsed.toFixed(2) + " s"));
  const texts = [explanation, output].filter(Boolean);
  const made = element("details", heading, ...(texts.length ? texts : ["No output."]).map((text) => element("pre", text)));
  made.className = failed ? "failed" : "";
  return made;
}

function showMore() {
  list.append(...matches.slice(list.children.length, list.children.length + PAGE).map(row));
  more.hidden = list.children.length === matches.length;
}

function filter() {
  const chosen = new FormData(form);
  const codes = chosen.getAll("code");
  const query = chosen.get("query").toLowerCase();
  const mentions = (test) => [test.name, test.explanation, test.output].some((text) => text.toLowerCase().includes(query));
  matches = tests.filter((test) => codes.includes(test.code) && mentions(test));
  count.textContent = matches.length + " of " + tests.length + " tests";
  list.replaceChildren();
  showMore();
}

form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
more.addEventListener("click", showMore);
filter();`;

export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (found) => `&#${found.charCodeAt(0)};`);

export function formatHtml(report: Report): string {
  const groups = groupByCode(report.tests).reverse();
  const rows = groups.flatMap(([code, members]) =>
    members.map((test) => {
      const { name, elapsed, output } = test;
      return { name, code, failed: isFailure(code), elapsed, explanation: explanationOf(test), output };
    }),
  );
  const title = headlineOf(report, rows.filter(({ failed }) => failed).length);
  const filters = groups.map(
    ([code, { length }]) =>
      `<label><input type="checkbox" name="code" value="${code}" checked> ${RESULT_LABELS[code]} (${length})</label>`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
<h1>${title}</h1>
<form id="filters">
<input type="search" name="query" placeholder="Search names and logs" aria-label="Search names and logs">
${filters.join("\n")}
</form>
<p><span id="count" role="status"></span>, run in ${report.elapsed.toFixed(2)} s</p>
<main id="tests"></main>
<button id="more" type="button">Show more</button>
<script id="data" type="application/json">${JSON.stringify(rows).replaceAll("<", "\\u003c")}</script>
<script>${SCRIPT}</script>
</html>
`;
}
