import { Reloaded, type Context, type Timer } from "runo";
import { Attached, Characters, type Character } from "runo/characters";
import { Actions } from "runo/commands";
import { NpcRedefined } from "runo/npcs";
import { Moved, Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { Attack } from "./api.ts";
import type { Arsenal } from "./arsenal.ts";
import type { Deaths } from "./deaths.ts";
import { Calmed, type Fights } from "./fights.ts";
import type { Settings } from "./settings.ts";
import { combatViews } from "./views.ts";

const NOTICE_MS = 500;
/** So that a hostile graveyard is not death after death. */
const MERCY_MS = 30_000;
const MOST_LEVELS_ABOVE = 5;

/** Aggressive NPCs notice a player, give a round's warning, and attack. */
export function addAggression(
  ctx: Context<Settings>,
  arsenal: Arsenal,
  fights: Fights,
  deaths: Deaths,
): void {
  const characters = ctx.use(Characters);
  const rooms = ctx.use(Rooms);
  const stats = ctx.use(Stats);
  const views = ctx.use(Views).of(combatViews);

  function preyOf(npc: Character): Character[] {
    const { aggressive, flees = 0 } = arsenal.natureOf(npc) ?? {};
    if (!aggressive || fights.foeOf(npc)) return [];
    const { now, most } = stats.vital(npc);
    if (now < most * flees) return [];
    return [...rooms.occupants(npc.room ?? "")].filter(
      (each) =>
        each.session !== undefined &&
        deaths.since(each) >= MERCY_MS &&
        stats.standing(each).level <= stats.standing(npc).level + MOST_LEVELS_ABOVE &&
        fights.refusal(npc, each) === undefined,
    );
  }

  /** Its data is the player who has been warned. */
  const stalk: Timer<string | undefined> = ctx.timer("stalk", (id, warned) => {
    const npc = characters.get(id);
    const prey = npc ? preyOf(npc) : [];
    const target = prey.find((each) => each.id === warned) ?? ctx.random.pick(prey);
    if (!npc || !target) return;
    if (target.id === warned) return ctx.use(Actions).perform(npc, Attack, { target: warned });
    characters.print(target, views.threatens(npc));
    return stalk.start(id, ctx.config.round, target.id);
  });

  function provoke({ room = "" }: Character): void {
    for (const each of rooms.npcsIn(room)) {
      if (stalk.due(each.id) === undefined && preyOf(each).length > 0)
        stalk.start(each.id, NOTICE_MS, undefined);
    }
  }
  ctx.on(Moved, ({ character }) => provoke(character));
  ctx.on(Attached, ({ character }) => provoke(character));
  ctx.on(NpcRedefined, ({ npc }) => provoke(npc));
  ctx.on(Calmed, provoke);
  ctx.on(Reloaded, () => [...characters.players()].forEach(provoke));
}
