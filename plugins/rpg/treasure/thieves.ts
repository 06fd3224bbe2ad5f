import { z, type Context } from "runo";
import { Brains } from "runo/brains";
import { Characters, hasRole, Perception, type Character } from "runo/characters";
import { Actions, defineAction } from "runo/commands";
import { NpcDied } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Purses } from "runo/shops";
import { treasureViews } from "./views.ts";

const Steal = defineAction<{ from: string; share: number }>("treasure/steal");

/** The node `steal`. What a thief has taken goes to the player who kills it. */
export function addThieves(ctx: Context): void {
  const characters = ctx.use(Characters);
  const purses = ctx.use(Purses);
  const views = ctx.use(Views).of(treasureViews);
  const stolen = characters.part("stolen", () => ({ money: 0 }));
  const takings = (victim: Character, share: number) => Math.floor(purses.balance(victim) * share);

  ctx.use(Actions).add(Steal, {
    run(thief, { from, share }) {
      const victim = characters.get(from);
      const money = victim && victim.room === thief.room ? takings(victim, share) : 0;
      if (!victim || money === 0 || !purses.change(victim, -money)) return "";
      stolen.edit(thief).money += money;
      characters.print(victim, views.robbed(thief, purses.describe(money)));
      return undefined;
    },
  });

  ctx.use(Brains).addNode("steal", {
    kind: "action",
    args: z.number().gt(0).max(1),
    build: (share) => (thought) => {
      const { npc } = thought;
      const present = ctx.use(Rooms).occupants(npc.room ?? "");
      const marks = ctx
        .use(Perception)
        .filter(npc, "character", present)
        .filter((each) => each.session && !hasRole(each, "builder") && takings(each, share) > 0);
      const victim = ctx.random.pick(marks);
      if (!victim) return { ok: false, why: "no player here has enough to steal" };
      thought.act(Steal, { from: victim.id, share });
      return { ok: true, why: `from ${victim.name}` };
    },
  });

  ctx.on(NpcDied, ({ npc, killer }) => {
    const { money } = stolen.read(npc);
    if (money > 0 && killer?.kind === "player" && purses.change(killer, money))
      characters.print(killer, views.recovered(purses.describe(money)));
  });
}
