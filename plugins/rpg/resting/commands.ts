import type { Context } from "runo";
import { Characters } from "runo/characters";
import { Combat } from "runo/combat";
import { Actions, Commands, defineCommand, Language, type PlayerConn } from "runo/commands";
import { Views } from "runo/sessions";
import { Postures } from "./postures.ts";
import type { Posture } from "./types.ts";
import { restingViews } from "./views.ts";

const category = "character";

export function addCommands(ctx: Context): void {
  const postures = ctx.create(Postures);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(restingViews);

  const take = (posture: Posture) => (conn: PlayerConn) => {
    const { character } = conn;
    if (postures.of(character) === posture) return conn.print(views.already(posture));
    if (posture !== "standing") {
      if (ctx.maybe(Combat)?.foeOf(character)) return conn.print(views.notInFight());
      ctx.use(Actions).cancel(character);
    }
    postures.change(character, posture);
  };

  commands.add({
    pattern: "rest",
    help: "Sit down, and recover faster. You get up again if you walk or fight.",
    category,
    run: take("resting"),
  });
  commands.add({
    pattern: "sleep",
    help: "Recover faster still. You notice nothing around you until you wake, or are attacked.",
    category,
    run: take("sleeping"),
  });
  // Only the bare word is taken, so that "sit bench" still reaches a seat's own verb or a social.
  const sit = defineCommand({
    pattern: "sit (down)",
    help: "",
    claim: "replaces",
    run: take("resting"),
  });
  const read = ctx.use(Language).reader(["sit", "down"]);
  commands.addDynamic((_, line = "") => (/^sit(\s+down)?$/i.test(read(line)) ? [sit] : []));
  commands.add({ pattern: "stand (up)", help: "Get up.", category, run: take("standing") });
  commands.add({ pattern: "wake (up)", help: "Wake and get up.", category, run: take("standing") });
  commands.add({
    pattern: "wake <who:character>",
    help: "Wake someone else.",
    category,
    run(conn, { who }) {
      if (who === conn.character) return take("standing")(conn);
      if (postures.of(who) !== "sleeping") return conn.print(views.notAsleep(who));
      postures.change(who, "resting");
      ctx.use(Characters).print(who, views.wokenBy(conn.character));
    },
  });
}
