import { RunoError, z, type Context, type Text } from "runo";
import { Characters, type Character } from "runo/characters";
import { Actions, Commands, MayCommand } from "runo/commands";
import { exitName, MayEnter, MayLeave, Rooms, Walk } from "runo/rooms";
import { Views } from "runo/sessions";
import { World, zoneOf } from "runo/world";
import { Flee } from "./api.ts";
import type { Fights } from "./fights.ts";
import type { Reckoner } from "./formulas.ts";
import type { Settings } from "./settings.ts";
import { combatViews } from "./views.ts";

/** Fleeing, which is the one way out of a fight. */
export function addFleeing(ctx: Context<Settings>, reckoner: Reckoner, fights: Fights): void {
  const actions = ctx.use(Actions);
  const rooms = ctx.use(Rooms);
  const views = ctx.use(Views).of(combatViews);
  const tries = ctx.use(Characters).part("flight", () => ({ readyAt: 0 }));
  let fleeing: Character | undefined;

  ctx.veto(MayLeave, ({ character }) =>
    character !== fleeing && fights.foeOf(character) ? views.mustFlee() : undefined,
  );
  ctx.veto(MayCommand, ({ character, notInFight }) =>
    notInFight && fights.foeOf(character) ? views.mustFlee() : undefined,
  );

  function flee(fleer: Character, wanted: string | undefined): Text | undefined {
    const foe = fights.foeOf(fleer);
    const from = rooms.get(fleer.room);
    if (!foe || !from) return views.notFighting();
    const ways = from.exits.filter((exit) => {
      const to = rooms.get(exit.to);
      const suits = wanted === undefined ? !exit.hidden : exit.name === wanted;
      if (!to || !suits || (rooms.door(from, exit)?.state ?? "open") !== "open") return false;
      if (fleer.kind === "npc" && zoneOf(exit.to) !== from.zone) return false;
      const move = { character: fleer, from, to, exit };
      return (ctx.ask(MayLeave, move) ?? ctx.ask(MayEnter, move)) === undefined;
    });
    const exit = ctx.random.pick(ways)?.name;
    if (exit === undefined) return views.noWayOut(wanted);
    if (ctx.now() < tries.read(fleer).readyAt) return views.offBalance();
    tries.edit(fleer, { lazy: true }).readyAt = ctx.now() + ctx.config.round;
    if (!ctx.random.chance(reckoner.reckon("fleeChance", { fleer, foe })))
      return views.blocked(foe);
    rooms.announce(
      { room: from.id, topic: "flee", actor: fleer, target: foe, data: { exit } },
      { actor: { text: views.youFlee() }, others: { text: views.flees(fleer) } },
    );
    return actions.perform(fleer, Walk, { exit }) ? undefined : "";
  }

  actions.add(Flee, {
    run(actor, { exit }) {
      fleeing = actor;
      try {
        return flee(actor, exit);
      } finally {
        fleeing = undefined;
      }
    },
  });
  ctx.use(Commands).add({
    pattern: "flee [exit:text]",
    help: "Try to get out of a fight, by one exit or by any.",
    category: "fighting",
    run: ({ character }, { exit }) =>
      actions.perform(character, Flee, {
        exit: exit && exitName(exit),
      }),
  });
}

export function addRecall(ctx: Context<Settings>, fights: Fights): void {
  const { recall, recallEvery } = ctx.config;
  const rooms = ctx.use(Rooms);
  const views = ctx.use(Views).of(combatViews);
  const recalls = ctx.use(Characters).part("recall", () => ({ readyAt: 0 }));
  const traps = ctx
    .use(World)
    .table("rooms", { noRecall: z.boolean().optional().describe("Recall does not work here.") });
  if (recall === false) return;

  ctx.use(Commands).add({
    pattern: "recall",
    help: "Go home at once, unless you are fighting.",
    category: "moving",
    run(conn) {
      const { character: actor } = conn;
      const { room = "" } = actor;
      const home = rooms.get(recall) ?? rooms.start();
      const wait = recalls.read(actor).readyAt - ctx.now();
      if (fights.foeOf(actor)) return conn.print(views.mustFlee());
      if (!home || traps.get(room)?.noRecall) return conn.print(views.noRecall());
      if (home.id === room) return conn.print(views.alreadyHome());
      if (wait > 0) return conn.print(views.recallLater(wait));
      recalls.edit(actor).readyAt = ctx.now() + recallEvery;
      ctx.use(Actions).cancel(actor);
      rooms.announce(
        { room, topic: "leave", actor },
        { actor: { text: views.youRecall() }, others: { text: views.recalls(actor) } },
      );
      rooms.place(actor, home);
      rooms.announce(
        { room: home.id, topic: "arrive", actor },
        { others: { text: views.recalled(actor) } },
      );
    },
  });
}

/** A room that was right once, and has since been deleted, does not hold up reloads. */
export function checkRoomSettings(ctx: Context<Settings>): void {
  const seen = ctx.state("checked rooms", () => new Set<string>());
  ctx.onSettle(() => {
    for (const key of ["graveyard", "recall"] as const) {
      const id = ctx.config[key];
      if (typeof id !== "string") continue;
      if (ctx.use(Rooms).get(id)) seen.add(id);
      if (seen.has(id)) continue;
      throw new RunoError({
        code: "CONFIG_BAD_SETTING",
        setting: [key],
        cause: `there is no room "${id}".`,
        remedy: 'Name a room as "zone:room".',
      });
    }
  });
}
