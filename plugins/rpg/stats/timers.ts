import type { Context, Timer } from "runo";
import { Arrived, Characters, Departing, type Character } from "runo/characters";
import { Npcs } from "runo/npcs";
import { Moved, Rooms, ZoneSlept, ZoneWoke } from "runo/rooms";
import { zoneOf } from "runo/world";
import { AllValuesChanged } from "./sheets.ts";

interface Job {
  /** When it is next due, if at all. */
  due(character: Character): number | undefined;
  run(character: Character): void;
  /** Called when time starts to pass for a character again. */
  resume(character: Character): void;
}

/**
 * Runs a job for each character when it is due, but only while they are in the game and their
 * zone is awake. The result is to be called whenever `due` may have changed.
 */
export function whileAwake(ctx: Context, name: string, job: Job): (who: Character) => void {
  const characters = ctx.use(Characters);
  const rooms = ctx.use(Rooms);
  const npcs = ctx.maybe(Npcs);
  const isAwake = (character: Character) =>
    characters.get(character.id) === character &&
    (character.kind === "player" || rooms.isAwake(zoneOf(character.room ?? "")));

  const timer: Timer = ctx.timer(name, (id) => {
    const character = characters.get(id);
    if (!character) return;
    job.run(character);
    arm(character);
  });
  function arm(character: Character): void {
    const { id } = character;
    const due = isAwake(character) ? job.due(character) : undefined;
    if (due === undefined) timer.cancel(id);
    else if (due !== timer.due(id)) timer.start(id, Math.max(due - ctx.now(), 0));
  }
  function resume(character: Character): void {
    if (isAwake(character) && timer.due(character.id) === undefined) job.resume(character);
    arm(character);
  }

  ctx.on(Arrived, resume);
  ctx.on(Departing, ({ id }) => timer.cancel(id));
  ctx.on(Moved, ({ character, from, to }) => {
    if (character.kind === "npc" && from && from.zone !== to.zone) resume(character);
  });
  for (const event of [ZoneWoke, ZoneSlept])
    ctx.on(event, (zone) => npcs?.inZone(zone).forEach(resume));
  ctx.on(AllValuesChanged, () => [...characters.all()].forEach(resume));
  return arm;
}
