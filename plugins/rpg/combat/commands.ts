import type { Context } from "runo";
import type { Character } from "runo/characters";
import { Actions, Commands } from "runo/commands";
import { Help } from "runo/help";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { Attack } from "./api.ts";
import { Fights } from "./fights.ts";
import { FormulaSet } from "./formulas.ts";
import { CombatRules } from "./rules.ts";
import { combatViews } from "./views.ts";

const category = "fighting";
/** A formula may roll dice, so a forecast takes the mean of this many blows. */
const SAMPLES = 40;

/** `attack` and `consider`, and how a fight shows in `look`. */
export function addCommands(ctx: Context): void {
  const rules = ctx.create(CombatRules);
  const formulas = ctx.create(FormulaSet);
  const fights = ctx.create(Fights);
  const commands = ctx.use(Commands);
  const rooms = ctx.use(Rooms);
  const stats = ctx.use(Stats);
  const views = ctx.use(Views).of(combatViews);

  commands.add({
    pattern: "attack <who:character>",
    aliases: ["kill", "k"],
    help: "Start a fight, or turn to another foe. Blows follow by themselves.",
    category,
    run: ({ character }, { who }) =>
      ctx.use(Actions).perform(character, Attack, { target: who.id }),
  });

  function roundsToFell(attacker: Character, target: Character): number {
    const { dice, type } = rules.weaponOf(attacker);
    const resistance = rules.resistance(target, type);
    let dealt = 0;
    for (let sample = 0; sample < SAMPLES; sample++) {
      const amount = formulas.evaluate("damage", { attacker, target, dice });
      dealt += formulas.evaluate("soak", { attacker, target, amount, type, resistance });
    }
    const perRound = (dealt / SAMPLES) * formulas.evaluate("hitChance", { attacker, target });
    return Math.ceil(stats.vital(target).now / perRound);
  }
  commands.add({
    pattern: "consider <who:character>",
    aliases: ["con"],
    help: "Judge how a fight would go, as you stand now.",
    category,
    run(conn, { who }) {
      const { character } = conn;
      if (who === character) return conn.print(views.notYourself());
      if (!fights.canFight(who)) return conn.print(views.noFighter(who));
      const cost = roundsToFell(character, who) / roundsToFell(who, character);
      conn.print(views.forecast(who, stats.standing(who).level, cost));
    },
  });

  ctx.maybe(Help)?.addTopic({
    name: "fighting",
    keywords: ["combat", "fight", "death"],
    get body() {
      return views.topic((word) => commands.has(word));
    },
  });

  rooms.addPose(
    (character, viewer) => {
      const foe = fights.foeOf(character);
      return foe && views.fighting(character, foe === viewer ? undefined : foe);
    },
    { appliesIn: () => fights.areAny },
  );
  rooms.addAppearance((character) =>
    fights.canFight(character)
      ? views.condition(character, stats.standing(character).level, stats.vital(character))
      : undefined,
  );
}
