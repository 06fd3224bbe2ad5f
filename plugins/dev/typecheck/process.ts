import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { getPriority, setPriority } from "node:os";
import { createInterface } from "node:readline";
import type { Problem } from "runo";

interface Request {
  dir: string;
  files: readonly string[];
}

/** TypeScript in a process of its own, which is started when it is first needed. */
export class CheckerProcess {
  #child: ChildProcessWithoutNullStreams | undefined;
  #isBusy = false;
  /** Asked for while another check was under way, whose answer is then out of date. */
  #next: Request | undefined;

  constructor(
    private readonly cli: string,
    private readonly answered: (problems: Problem[]) => void,
    private readonly failed: (why: string) => void,
  ) {}

  check(request: Request): void {
    if (this.#isBusy) return void (this.#next = request);
    this.#isBusy = true;
    (this.#child ??= this.#start()).stdin.write(`${JSON.stringify(request)}\n`);
  }

  stop(): void {
    this.#child?.kill();
    [this.#child, this.#isBusy, this.#next] = [undefined, false, undefined];
  }

  #start(): ChildProcessWithoutNullStreams {
    const child = spawn(process.execPath, [this.cli, "type-server"]);
    let errors = "";
    const ended = (why: string) => {
      if (child !== this.#child) return;
      this.stop();
      this.failed(why);
    };
    child.stderr.on("data", (text) => (errors = `${errors}${text}`.slice(0, 1000)));
    child.stdin.on("error", () => {});
    child.on("error", ({ message }) => ended(message));
    child.on("close", (code, signal) => ended(errors.trim() || `it ended with ${signal ?? code}`));
    child.on("spawn", () => child.pid && yieldToGame(child.pid));
    createInterface(child.stdout).on("line", (line) => {
      if (child !== this.#child) return;
      const next = this.#next;
      [this.#isBusy, this.#next] = [false, undefined];
      if (next) this.check(next);
      else this.answered(JSON.parse(line) as Problem[]);
    });
    return child;
  }
}

/** Only a little: at a really low priority it would never finish on a busy machine. */
function yieldToGame(pid: number): void {
  try {
    setPriority(pid, getPriority() + 3);
  } catch {
    // The game is at the lowest priority already.
  }
}
