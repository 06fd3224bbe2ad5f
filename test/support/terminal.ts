import { spawn } from "node:child_process";
import { once } from "node:events";
import { stripVTControlCharacters } from "node:util";
import { onTestEnd, run, scratch } from "./game-process.ts";

/** Debian keeps TinTin++ among its games. */
const env = { PATH: `${process.env.PATH}:/usr/games`, TERM: "xterm-256color", LANG: "C.UTF-8" };
const GIVE_UP_MS = 30_000;

/** Runs a program on a terminal of 100 columns, as a person would. */
export async function atTerminal(program, args, files = {}) {
  for (const tool of ["script", program]) {
    const { code } = await run("sh", ["-c", `command -v ${tool}`], { env });
    if (code !== 0) throw new Error(`this test needs the program "${tool}"`);
  }
  const cwd = scratch(files);
  const line = `stty cols 100 rows 40; exec ${program} ${args}`;
  const child = spawn("script", ["-qfec", line, "/dev/null"], { cwd, env: { ...env, HOME: cwd } });
  onTestEnd(() => child.kill("SIGKILL"));
  let read = 0;
  const terminal = {
    screen: "",
    /** Resolves to the exit code. */
    exited: once(child, "close").then(([code]) => code),
    presses: (keys) => void child.stdin.write(keys),
    /** Waits for text, and passes over all up to its end. */
    async sees(text) {
      const signal = AbortSignal.timeout(GIVE_UP_MS);
      const find = () => stripVTControlCharacters(terminal.screen).indexOf(text, read);
      while (find() < 0) {
        if (signal.aborted) throw new Error(`no "${text}" in:\n${terminal.screen.slice(-3000)}`);
        await once(child.stdout, "data", { signal }).catch(() => {});
      }
      read = find() + text.length;
    },
    types(words, answer) {
      child.stdin.write(`${words}\r`);
      return terminal.sees(answer);
    },
  };
  child.stdout.setEncoding("utf8").on("data", (text) => (terminal.screen += text));
  return terminal;
}
