import { formatProblem, RunoError } from "../kernel/errors.ts";
import type { Registry } from "../kernel/registry.ts";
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

type Controls = Pick<Engine, "plugins" | "reload" | "setEnabled">;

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
  ];
}

/** Runs one `runo ctl` command line. */
export async function runVerb(
  engine: Controls,
  added: Registry<Verb>,
  [word = "help", ...args]: readonly string[],
  cwd: string,
): Promise<string> {
  const verbs = [...ownVerbs(engine), ...added.all.map(({ value }) => value)];
  if (word === "help") return columns(verbs.map(({ usage, help }) => [usage, help]));
  const verb = verbs.findLast((each) => wordOf(each) === word);
  if (!verb) {
    const remedy = didYouMean(word, verbs.map(wordOf)) ?? '"runo ctl help" lists the verbs.';
    throw new RunoError({ code: "CTL_USAGE", cause: `there is no verb "${word}".`, remedy });
  }
  const slots = verb.usage.match(/<[^>]+>|\[[^\]]+\]/g) ?? [];
  const least = slots.filter((slot) => slot.startsWith("<")).length;
  if (args.length < least || (args.length > slots.length && !verb.usage.includes("..."))) {
    throw new RunoError({ code: "CTL_USAGE", cause: `usage: runo ctl ${verb.usage}` });
  }
  return verb.run(args, { cwd });
}
