/** Each command is `commands/<name>.ts`, whose default export is a tool. It is built into a bundle of its own. */
export const COMMANDS: Readonly<Record<string, string>> = {};
