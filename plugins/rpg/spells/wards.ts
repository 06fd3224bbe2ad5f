import type { Context } from "runo";
import type { Character } from "runo/characters";
import { Combat, Defeated } from "runo/combat";
import { Factions } from "runo/factions";
import { Happened, Moved, Rooms } from "runo/rooms";
import { Stats } from "runo/stats";
import { Enchantments } from "./enchantments.ts";

/** Puts the modifiers of a spell with `against` in force while its bearer fights that faction. */
export function addWards(ctx: Context): void {
  const enchantments = ctx.create(Enchantments);
  const stats = ctx.use(Stats);
  const wardsOn = (who: Character) => enchantments.on(who).filter(({ against }) => against);
  const fights = (who: Character, faction: string | undefined) =>
    ctx
      .use(Combat)
      .enemiesOf(who)
      .some((enemy) => ctx.use(Factions).of(enemy) === faction);

  stats.addModifiers((who) =>
    wardsOn(who)
      .filter(({ against }) => fights(who, against))
      .map(({ modifiers = {} }) => modifiers),
  );

  const refresh = (who: Character) => wardsOn(who).length > 0 && stats.refresh(who);
  const refreshIn = (room = "") => [...ctx.use(Rooms).occupants(room)].forEach(refresh);
  ctx.on(
    Happened,
    ({ topic, room }) => (topic === "attack" || topic === "flee") && refreshIn(room),
  );
  ctx.on(Defeated, ({ victim, killer }) => refreshIn(killer?.room ?? victim.room));
  ctx.on(Moved, ({ character }) => refresh(character));
}
