import { plain, type Context } from "runo";
import {
  Attached,
  Characters,
  Departing,
  nameOf,
  Perception,
  PerceptionChanged,
  type Character,
} from "runo/characters";
import { Crossing, Happened, Moved } from "runo/rooms";
import { Stats } from "runo/stats";
import { Calmed, Fights } from "./fights.ts";

const NO_FOE = "{}";

/** Sends `Char.Foe` to players whose foe, or its health, has changed. */
export function reportFoes(ctx: Context): void {
  const fights = ctx.create(Fights);
  const characters = ctx.use(Characters);
  /** What each player who is in a fight was last sent, as JSON. */
  const sent = ctx.state("foes sent", () => new Map<string, string>());
  const stale = new Set<Character>();

  /** Health is a percentage, since no other way of looking at a foe tells its points. */
  function foeOf(player: Character): { name?: string; health?: number } {
    const foe = fights.foeOf(player);
    const seen = foe && ctx.use(Perception).seen(player, "character", foe);
    if (!foe || !seen) return {};
    const { now, most } = ctx.use(Stats).vital(foe);
    const name = plain(nameOf({ name: seen.name, kind: seen.kind }, true));
    return seen === foe ? { name, health: Math.ceil((100 * now) / most) } : { name };
  }

  function send(player: Character, value: object): void {
    const json = JSON.stringify(value);
    if (json === (sent.get(player.id) ?? NO_FOE)) return;
    if (json === NO_FOE) sent.delete(player.id);
    else sent.set(player.id, json);
    characters.send(player, { data: { name: "Char.Foe", value } });
  }

  const sendSoon = ctx.batch("foe data", () => {
    for (const player of stale) if (stale.delete(player)) send(player, foeOf(player));
  });
  function note(character: Character | undefined): void {
    if (!character || !characters.takesData(character)) return;
    if (!sent.has(character.id) && !fights.foeOf(character)) return;
    stale.add(character);
    sendSoon();
  }

  ctx.on(Happened, ({ topic, room }) => {
    if (topic === "attack" || topic === "hit" || topic === "miss") fights.in(room).forEach(note);
  });
  ctx.on(Calmed, note);
  ctx.on(Moved, ({ character }) => note(character));
  ctx.on(PerceptionChanged, () => [...sent.keys()].forEach((id) => note(characters.get(id))));
  ctx.on(Attached, ({ character }) => {
    sent.delete(character.id);
    note(character);
  });
  for (const leaving of [Crossing, Departing]) ctx.on(leaving, (who) => send(who, {}));
}
