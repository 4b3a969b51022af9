// The builtins that change the shell itself.
import { resolve } from "node:path";
import { changeEnvironment } from "../prefixes";
import { type Shell, ShellError } from "../state";

type StateBuiltin = (args: readonly string[], shell: Shell) => void;

function onlyArgument(name: string, args: readonly string[]): string {
  if (args.length !== 1) throw new ShellError(`'${name}' supports only one argument`);
  return args[0];
}

const BLOCK_BYTES = 512;

/** lit counts `-f` in bytes and `sh` in blocks, so other sizes need util-linux's prlimit. */
function limitCommand(option: string, value: string): string {
  if (option !== "-f" || value === "unlimited") return `ulimit ${option} ${value}`;
  const blocks = Number(value) / BLOCK_BYTES;
  return Number.isInteger(blocks) ? `ulimit -f ${blocks}` : `prlimit --pid $$ --fsize=${value}`;
}

export const STATE_BUILTINS: Readonly<Record<string, StateBuiltin>> = {
  ":"() {},
  cd(args, shell) {
    shell.cwd = resolve(shell.cwd, onlyArgument("cd", args));
  },
  pushd(args, shell) {
    shell.folderStack.push(shell.cwd);
    shell.cwd = resolve(shell.cwd, onlyArgument("pushd", args));
  },
  popd(args, shell) {
    if (args.length > 0) throw new ShellError("'popd' does not support arguments");
    if (shell.folderStack.length === 0) throw new ShellError("popd: directory stack empty");
    shell.cwd = shell.folderStack.pop()!;
  },
  export(args, shell) {
    [shell.env] = changeEnvironment(shell.env, [onlyArgument("export", args)], 0);
  },
  umask(args, shell) {
    const mask = onlyArgument("umask", args);
    if (!/^[0-7]{1,4}$/.test(mask)) throw new ShellError(`Error: 'umask': '${mask}' is not an octal mask`);
    shell.limits.push(`umask ${mask}`);
  },
  ulimit(args, shell) {
    if (args.length !== 2) throw new ShellError("'ulimit' requires two arguments");
    const [option, value] = args;
    if (!/^(\d+|unlimited)$/.test(value)) throw new ShellError(`Error: 'ulimit': '${value}' is not a limit`);
    if (!/^-[vnsf]$/.test(option)) throw new ShellError(`'ulimit' does not support option: ${option}`);
    const earlier = shell.limits.findIndex((limit) => limit.startsWith(`ulimit ${option}`));
    if (earlier >= 0) shell.limits.splice(earlier, 1);
    shell.limits.push(limitCommand(option, value));
  },
};
