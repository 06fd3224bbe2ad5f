import type { Context } from "runo";
import type { Character } from "runo/characters";
import { Actions, Commands } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { Attack } from "./api.ts";
import type { Arsenal } from "./arsenal.ts";
import type { Fights } from "./fights.ts";
import type { Reckoner } from "./formulas.ts";
import { combatViews } from "./views.ts";

const category = "fighting";
/** A formula may roll dice, so a forecast takes the mean of this many blows. */
const SAMPLES = 40;

/** `attack` and `consider`, and how a fight shows in `look`. */
export function addCommands(
  ctx: Context,
  arsenal: Arsenal,
  reckoner: Reckoner,
  fights: Fights,
): void {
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
    const { dice, type } = arsenal.weaponOf(attacker);
    const resistance = arsenal.resistance(target, type);
    let dealt = 0;
    for (let sample = 0; sample < SAMPLES; sample++) {
      const amount = reckoner.reckon("damage", { attacker, target, dice });
      dealt += reckoner.reckon("soak", { attacker, target, amount, type, resistance });
    }
    const perRound = (dealt / SAMPLES) * reckoner.reckon("hitChance", { attacker, target });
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

  rooms.addPose((character, viewer) => {
    const foe = fights.foeOf(character);
    return foe && views.fighting(character, foe === viewer ? undefined : foe);
  });
  rooms.addAppearance((character) =>
    fights.canFight(character)
      ? views.condition(character, stats.standing(character).level, stats.vital(character))
      : undefined,
  );
}
