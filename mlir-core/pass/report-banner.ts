// The heading of the timing and statistics reports.
const WIDTH = 80;
const RULE = `===${"-".repeat(WIDTH - 7)}===\n`;

export function reportBanner(subject: string): string {
  const title = `... ${subject} report ...`;
  return `${RULE}${" ".repeat((WIDTH - title.length) / 2)}${title}\n${RULE}`;
}
