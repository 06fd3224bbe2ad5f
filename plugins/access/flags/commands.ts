import { Engine, RunoError, suggest, terminalRenderer, type Context, type Text } from "runo";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { Flags, type FlagChange } from "./api.ts";
import { flagViews } from "./views.ts";

const FORMS = "on, off, reset, 25%, on|off role ROLE, or on|off player NAME";

function changeOf(words: string): FlagChange {
  if (/^reset$/i.test(words)) return "reset";
  if (/^-?\d+(\.\d+)? ?%$/.test(words)) return { percent: parseFloat(words) };
  const [, state, kind, who] = /^(on|off)(?: (?:for )?(role|player) (\S+))?$/i.exec(words) ?? [];
  if (state === undefined) {
    const cause = `a flag cannot be set to "${words}".`;
    throw new RunoError({ code: "FLAG_INVALID", cause, remedy: `Use ${FORMS}.` });
  }
  const on = state.toLowerCase() === "on";
  if (who === undefined) return { everyone: on };
  return kind?.toLowerCase() === "role" ? { role: who, on } : { player: who, on };
}

/** `flags` and `flag`, for admins in the game and for `runo ctl`. */
export function addCommands(ctx: Context): void {
  const flags = ctx.use(Flags);
  const views = ctx.use(Views).of(flagViews);
  const help = { list: "List the feature flags.", set: `Set a feature flag: ${FORMS}.` };

  async function set(typed: string, words: string, by: string): Promise<Text> {
    const name = typed.toLowerCase();
    const flag = await flags.set(name, changeOf(words.trim().replace(/\s+/g, " ")), by);
    const declared = flags.list().flatMap((each) => (each.plugin ? each.name : []));
    return views.changed(flag, suggest(name, declared));
  }

  const engine = ctx.use(Engine);
  const render = terminalRenderer({ width: Infinity, colour: "none", newline: "\n" });
  engine.addVerb({ usage: "flags", help: help.list, run: () => render(views.list(flags.list())) });
  engine.addVerb({
    usage: "flag <name> <setting...>",
    help: help.set,
    run: async ([name = "", ...words]) => render(await set(name, words.join(" "), "runo ctl")),
  });

  const commands = ctx.use(Commands);
  const asAdmin = { role: "admin", category: "admin", exact: true };
  commands.add({
    ...asAdmin,
    pattern: "flags",
    help: help.list,
    run: (conn) => conn.page(views.list(flags.list())),
  });
  commands.add({
    ...asAdmin,
    pattern: "flag <name> <setting:text>",
    help: help.set,
    async run(conn, { name, setting }) {
      try {
        conn.print(await set(name, setting, conn.character.name));
      } catch (error) {
        if (!(error instanceof RunoError)) throw error;
        for (const problem of error.problems) conn.print(views.refused(problem));
      }
    },
  });
}
