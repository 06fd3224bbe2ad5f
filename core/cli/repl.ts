import { createInterface, type CompleterResult } from "node:readline";
import { readConfig } from "../config/config-file.ts";
import { askControl } from "../host/control-socket.ts";
import { messageOf, RunoError } from "../kernel/errors.ts";

const GREETING = `Type JavaScript, with await if you like. Tab completes, .help lists what is at hand, Ctrl-D leaves.`;

/** Reads code from the terminal or a pipe, and runs it in the game with `runo ctl eval`. */
export async function repl(file: string): Promise<void> {
  const { name, dataDir } = readConfig(file).game;
  const ask = (...words: string[]) => askControl(dataDir, words);
  if (!(await ask("eval-names", "")).ok) {
    throw new RunoError({
      code: "PLUGIN_DISABLED",
      cause: 'the game does not have the plugin "repl" on.',
      remedy: 'Run "runo ctl enable repl", or add "repl: {}" to its config.',
    });
  }

  const namesAfter = async (path: string) => {
    const { ok, text } = await ask("eval-names", path);
    return ok && text ? text.split("\n") : [];
  };
  function completer(line: string, done: (error: null, result: CompleterResult) => void): void {
    const [path = ""] = /[\p{ID_Continue}$.]*$/u.exec(line) ?? [];
    namesAfter(path).then(
      (names) => done(null, [names, path]),
      () => done(null, [[], path]),
    );
  }

  const isTerminal = process.stdin.isTTY;
  const output = isTerminal ? process.stdout : undefined;
  const input = createInterface({ input: process.stdin, output, completer, historySize: 500 });
  /** The lines so far of code that goes on. */
  let open: string[] = [];
  let [isWaiting, isClosed] = [false, false];
  const prompt = () => {
    if (isClosed) return;
    input.setPrompt(open.length > 0 ? "... " : `${name}> `);
    input.prompt();
  };
  input.on("close", () => (isClosed = true));
  input.on("SIGINT", () => {
    if (isWaiting || (open.length === 0 && !input.line)) process.exit(130);
    open = [];
    input.write(null, { ctrl: true, name: "e" });
    input.write(null, { ctrl: true, name: "u" });
    prompt();
  });

  function print({ ok, text }: { ok: boolean; text: string }): void {
    (ok ? console.log : console.error)(text);
    if (!ok && !isTerminal) process.exitCode = 1;
  }

  if (isTerminal) console.log(GREETING);
  prompt();
  for await (const line of input) {
    if (line.trim() === ".exit") break;
    if (line.trim() === ".help") console.log(`${GREETING}\n${(await namesAfter("")).join(" ")}`);
    else if (open.length > 0 || line.trim()) {
      open.push(line);
      isWaiting = true;
      // The game may be restarting, which is no reason to lose the history.
      const reply = await ask("eval", open.join("\n")).catch((error: unknown) => ({
        ok: false,
        text: messageOf(error),
      }));
      isWaiting = false;
      if (reply.ok || !reply.text.endsWith("[EVAL_INCOMPLETE]")) {
        open = [];
        print(reply);
      }
    }
    prompt();
  }
  input.close();
  if (open.length > 0) print({ ok: false, text: "The input ended in the middle of some code." });
}
