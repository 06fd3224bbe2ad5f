import { formatProblem, RunoError } from "../kernel/errors.ts";
import type { Context } from "../kernel/plugin.ts";
import { Registry } from "../kernel/registry.ts";
import { didYouMean } from "../text/suggest.ts";
import { terminalRenderer } from "../text/terminal.ts";
import { table, type Text } from "../text/text.ts";
import type { Engine, Reload, Verb } from "./api.ts";

const render = terminalRenderer({ width: Infinity, colour: "none", newline: "\n" });
const wordOf = ({ usage }: Verb) => usage.split(" ", 1).join("");

/** Aligned columns as plain text, for the reply of a `runo ctl` verb. */
export const columns = (rows: readonly (readonly Text[])[], head?: readonly string[]): string =>
  render(table(rows, head));

/** A reload in a sentence. */
export function describeReload({ started, stopped, ms, nodes }: Reload): string {
  const parts = Object.entries({ started, stopped }).flatMap(([verb, names]) =>
    names.length > 0 ? `${verb} ${names.join(", ")}` : [],
  );
  if (nodes) parts.push(`also on ${nodes.join(", ")}`);
  return parts.length > 0 ? `Reloaded in ${ms} ms: ${parts.join("; ")}.` : "No plugin has changed.";
}

/** Where a command line came from. Only the control socket gives a `cwd`. */
export type Caller = { from: "socket"; cwd: string } | { from: "plugin" };

type Controls = Pick<Engine, "plugins" | "reload" | "setEnabled"> & {
  exit(reason: string): Promise<void>;
};

function ownVerbs(engine: Controls): Verb[] {
  const toggle = (word: string, enabled: boolean): Verb => ({
    usage: `${word} <plugin>`,
    help: `Switch a plugin ${enabled ? "on" : "off"} until the game restarts.`,
    run: async ([name = ""]) => describeReload(await engine.setEnabled(name, enabled)),
  });
  const list = () =>
    engine
      .plugins()
      .map(({ name, enabled, description = "", problems }) => [
        name,
        enabled ? "on" : "off",
        problems.map(formatProblem).join("\n") || description,
      ]);
  return [
    { usage: "plugins", help: "List the plugins.", run: () => columns(list()) },
    {
      usage: "reload [plugin]",
      help: "Reload a plugin, or all code, config and files that have changed.",
      run: async ([name]) => describeReload(await engine.reload(name)),
    },
    toggle("enable", true),
    toggle("disable", false),
    {
      usage: "stop",
      help: "Save, and shut the game down.",
      run: () => engine.exit("runo ctl stop").then(() => "Stopped."),
    },
  ];
}

/** The verbs of `runo ctl`: the engine's own, and those that plugins add. */
export class Verbs {
  readonly #own: Verb[];
  readonly #added = new Registry<Verb>();
  /** For each plugin's verb that has not answered, the way to fail it, and the plugin. */
  readonly #running = new Map<(error: unknown) => void, string>();

  constructor(engine: Controls) {
    this.#own = ownVerbs(engine);
  }

  add(owner: Context, verb: Verb): void {
    const { usage, help, socketOnly = false } = verb;
    const run: Verb["run"] = (args, caller) =>
      this.#call(owner, verb, () => verb.run(args, caller));
    this.#added.add(owner, usage, { usage, help, socketOnly, run });
  }

  /** The plugin that answers a verb. Undefined for the engine's own. */
  ownerOf(word: string): string | undefined {
    return this.#added.all.findLast(({ value }) => wordOf(value) === word)?.owner.name;
  }

  /** Runs one command line. */
  async run([word = "help", ...args]: readonly string[], caller: Caller): Promise<string> {
    const all = [...this.#own, ...this.#added.all.map(({ value }) => value)];
    const verbs = [...new Map(all.map((each) => [each.usage, each])).values()];
    if (word === "help") return columns(verbs.map(({ usage, help }) => [usage, help]));
    const verb = verbs.findLast((each) => wordOf(each) === word);
    if (!verb) {
      const remedy = didYouMean(word, verbs.map(wordOf)) ?? '"runo ctl help" lists the verbs.';
      throw new RunoError({ code: "CTL_USAGE", cause: `there is no verb "${word}".`, remedy });
    }
    if (verb.socketOnly && caller.from !== "socket") {
      throw new RunoError({
        code: "CTL_SOCKET_ONLY",
        cause: `"${word}" works only over the control socket.`,
        remedy: `Run "runo ctl ${word}" on the game's machine.`,
      });
    }
    const slots = verb.usage.match(/<[^>]+>|\[[^\]]+\]/g) ?? [];
    const least = slots.filter((slot) => slot.startsWith("<")).length;
    if (args.length < least || (args.length > slots.length && !verb.usage.includes("..."))) {
      throw new RunoError({ code: "CTL_USAGE", cause: `usage: runo ctl ${verb.usage}` });
    }
    return verb.run(args, { cwd: caller.from === "socket" ? caller.cwd : process.cwd() });
  }

  /** Fails the verbs of a plugin whose code was stopped, which would otherwise never answer. */
  abort(plugin: string, error: Error): void {
    for (const [fail, name] of this.#running) if (name === plugin) fail(error);
  }

  /** A verb's throw is its answer, and no fault. The call is on the plugin's account in case it loops. */
  #call(owner: Context, verb: Verb, run: () => string | Promise<string>): Promise<string> {
    let fail: (error: unknown) => void;
    return new Promise<string>((resolve, reject) => {
      this.#running.set((fail = reject), owner.name);
      const start = () => void new Promise<string>((answer) => answer(run())).then(resolve, reject);
      process.nextTick(() => owner.attempt(`verb "${wordOf(verb)}"`, start));
    }).finally(() => this.#running.delete(fail));
  }
}
