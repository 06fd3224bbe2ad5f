import type { Context } from "runo";
import { Attached, Characters, type Character } from "runo/characters";
import { Commands } from "runo/commands";
import { Sessions, Views } from "runo/sessions";
import { toLeave } from "./rules.ts";
import { AllValuesChanged, Sheets } from "./sheets.ts";
import { statViews } from "./views.ts";
import { Vitals, VitalsChanged } from "./vitals.ts";

const MODES = ["always", "hurt", "never"] as const;

/** Shows vitals in the prompt, and sends them as `Char.Vitals`. */
export function showGauges(ctx: Context): void {
  const sheets = ctx.create(Sheets);
  const vitals = ctx.create(Vitals);
  const characters = ctx.use(Characters);
  const commands = ctx.use(Commands);
  const sessions = ctx.use(Sessions);
  const views = ctx.use(Views).of(statViews);
  const preferences = characters.part<{ mode?: (typeof MODES)[number] }>("prompt", () => ({}));

  const usesReader = ({ session = "" }: Character) =>
    sessions.get(session)?.client.screenReader ?? false;
  const modeOf = (character: Character) =>
    preferences.read(character).mode ?? (usesReader(character) ? "hurt" : "always");

  commands.addPrompt((character, before) => {
    const mode = modeOf(character);
    const all = mode === "never" ? [] : vitals.all(character);
    const shown = mode === "hurt" ? all.filter(({ now, most }) => now < most) : all;
    return shown.length > 0 ? views.prompt(shown, before) : before;
  });

  function report(character: Character): void {
    if (!characters.takesData(character)) return;
    const { xp, level } = sheets.standing(character);
    const gauges = [
      ...vitals.all(character),
      { id: "xp", now: xp, most: toLeave(sheets.rules, level) ?? 0 },
    ];
    const value = Object.fromEntries(
      gauges.flatMap(({ id, now, most }) => [[id, now] as const, [`max${id}`, most] as const]),
    );
    characters.send(character, { data: { name: "Char.Vitals", value } });
  }
  ctx.on(VitalsChanged, report);
  ctx.on(Attached, ({ character }) => report(character));
  ctx.on(AllValuesChanged, () => [...characters.players()].forEach(report));

  commands.add({
    pattern: "prompt [when:word]",
    help: "Say when your prompt shows your vitals: always, hurt or never.",
    category: "character",
    run(conn, { when }) {
      const { character } = conn;
      const mode = MODES.find((each) => each === when?.toLowerCase());
      if (mode) preferences.edit(character).mode = mode;
      conn.print(views.promptIs(modeOf(character), mode ? [] : MODES));
    },
  });
}
