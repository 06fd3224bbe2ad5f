import type { Context } from "runo";
import { Publish, Tell } from "runo/channels";
import { Characters, type Character } from "runo/characters";
import { Combat, MayAttack } from "runo/combat";
import { Actions, MayAct } from "runo/commands";
import { Happened, MayLeave, Moved, Rooms, Walk } from "runo/rooms";
import { Views } from "runo/sessions";
import { CONCEALMENTS, Enchantments } from "./enchantments.ts";
import { spellViews } from "./views.ts";

/** These are between players, and not between their characters. */
const ALLOWED_ASLEEP: readonly string[] = [Tell, Publish];
const VIOLENCE = ["attack", "hit", "miss"];

/** What the sleeping and the charmed do, and what a fight puts an end to. */
export function addConduct(ctx: Context): void {
  const enchantments = ctx.create(Enchantments);
  const views = ctx.use(Views).of(spellViews);
  const rooms = ctx.use(Rooms);
  const combat = ctx.maybe(Combat);

  function masterOf(npc: Character): Character | undefined {
    const charm = enchantments.on(npc).find(({ gives }) => gives === "charmed");
    return charm && ctx.use(Characters).get(charm.by);
  }
  const followersOf = (master: Character, room: string) =>
    [...rooms.npcsIn(room)].filter((npc) => masterOf(npc) === master);

  ctx.veto(MayAct, ({ actor, action }) =>
    enchantments.has(actor, "asleep") && !ALLOWED_ASLEEP.includes(action)
      ? views.asleep()
      : undefined,
  );
  // Or a charm would be a way to attack other players.
  ctx.veto(MayAttack, ({ attacker, target }) =>
    target.kind === "player" && masterOf(attacker)?.kind === "player" ? views.charmed() : undefined,
  );
  ctx.veto(MayLeave, ({ character, from }) =>
    masterOf(character)?.room === from.id ? views.charmed() : undefined,
  );
  ctx.on(Moved, ({ character, from, exit }) => {
    if (!from || !exit) return;
    for (const follower of followersOf(character, from.id))
      ctx.use(Actions).queue(follower, Walk, { exit: exit.name });
  });

  ctx.on(Happened, ({ topic, room, actor, target }) => {
    if (!actor || !target || !VIOLENCE.includes(topic)) return;
    enchantments.end(actor, CONCEALMENTS);
    enchantments.end(target, masterOf(target) === actor ? ["asleep", "charmed"] : ["asleep"]);
    if (topic !== "attack") return;
    for (const [master, foe] of [
      [actor, target],
      [target, actor],
    ] as const) {
      for (const follower of followersOf(master, room))
        if (!combat?.foeOf(follower) && !enchantments.has(follower, "asleep"))
          combat?.engage(follower, foe);
    }
  });
}
