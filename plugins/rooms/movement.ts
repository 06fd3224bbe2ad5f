import { Reloaded, RunoError, type Context, type Text } from "runo";
import { Arrived, Attached, Characters, Departing, type Character } from "runo/characters";
import { Actions } from "runo/commands";
import { Views } from "runo/sessions";
import { World, ZonesChanged, zoneOf } from "runo/world";
import { MayEnter, MayLeave, Moved, Walk, type Exit, type Room } from "./api.ts";
import type { Doors } from "./doors.ts";
import type { Layout } from "./layout.ts";
import type { Occupancy } from "./occupancy.ts";
import type { Sight } from "./sight.ts";
import { roomViews } from "./views.ts";

type Settings = { start?: string | undefined };

/** How characters come into rooms and go out of them. */
export class Movement {
  readonly #ctx: Context<Settings>;
  readonly #layout: Layout;
  readonly #occupancy: Occupancy;
  readonly #doors: Doors;
  readonly #sight: Sight;
  readonly #characters: Characters;
  readonly #views;

  constructor(
    ctx: Context<Settings>,
    layout: Layout,
    occupancy: Occupancy,
    doors: Doors,
    sight: Sight,
  ) {
    this.#ctx = ctx;
    this.#layout = layout;
    this.#occupancy = occupancy;
    this.#doors = doors;
    this.#sight = sight;
    this.#characters = ctx.use(Characters);
    this.#views = ctx.use(Views).of(roomViews);

    ctx.use(Actions).add(Walk, { run: (actor, { exit }) => this.#walk(actor, exit) });
    ctx.on(Arrived, (character) => this.#arrive(character));
    ctx.on(Attached, ({ character }) => sight.show(character, true));
    ctx.on(Departing, (actor) => {
      const { room, kind } = actor;
      if (room && kind === "player")
        occupancy.announce(
          { room, topic: "leave", actor },
          { others: { text: this.#views.vanishes(actor) } },
        );
      occupancy.move(actor, undefined);
    });
    ctx.on(ZonesChanged, ({ zones }) =>
      this.#rescue(({ room }) => room === undefined || zones.includes(zoneOf(room))),
    );
    // A plugin that supplied rooms may have gone, or the world may be another.
    ctx.on(
      Reloaded,
      ({ started, stopped }) =>
        (stopped.length > 0 || started.includes(ctx.name)) && this.#rescue(() => true),
    );
    this.#checkStart();
  }

  start(): Room | undefined {
    const configured = this.#layout.get(this.#ctx.config.start);
    if (configured) return configured;
    for (const { id } of this.#ctx.use(World).zones()) {
      const [first] = this.#layout.inZone(id);
      if (first) return first;
    }
    return undefined;
  }

  place(character: Character, to: Room, exit?: Exit): void {
    const from = this.#layout.get(character.room);
    this.#occupancy.move(character, to.id);
    this.#characters.save(character, { lazy: true });
    this.#sight.show(character, true);
    this.#ctx.emit(Moved, { character, from, to, exit });
  }

  #walk(actor: Character, name: string): Text | undefined {
    const from = this.#layout.get(actor.room);
    const exit = from?.exits.find((each) => each.name === name);
    if (!from || !exit) return this.#views.noExit();
    const door = this.#doors.get(from, exit);
    if (door && door.state !== "open") return this.#views.doorIs(door);
    const to = this.#layout.get(exit.to);
    if (!to) return this.#views.deadEnd();
    const move = { character: actor, from, to, exit };
    const refusal = this.#ctx.ask(MayLeave, move) ?? this.#ctx.ask(MayEnter, move);
    if (refusal !== undefined) return refusal;

    const data = { exit: name, from: from.id, to: to.id };
    this.#occupancy.announce(
      { room: from.id, topic: "leave", actor, data },
      { others: { text: this.#views.leaves(actor, exit) } },
    );
    this.place(actor, to, exit);
    // A listener may have sent the walker on already.
    if (actor.room === to.id)
      this.#occupancy.announce(
        { room: to.id, topic: "arrive", actor, data },
        { others: { text: this.#views.arrives(actor, exit) } },
      );
    return undefined;
  }

  #arrive(actor: Character): void {
    const left = this.#layout.get(actor.room);
    const to = left ?? this.start();
    if (!to) return;
    if (!left && actor.room !== undefined) this.#characters.print(actor, this.#views.rescued());
    this.#occupancy.move(actor, to.id);
    if (!left) this.#characters.save(actor, { lazy: true });
    this.#ctx.emit(Moved, { character: actor, from: undefined, to });
    this.#occupancy.announce(
      { room: to.id, topic: "arrive", actor },
      { others: { text: this.#views.appears(actor) } },
    );
  }

  /** Players whose room has gone are taken to the start. NPCs go with their room. */
  #rescue(mayBeLost: (character: Character) => boolean): void {
    for (const character of [...this.#characters.all()].filter(mayBeLost)) {
      if (this.#layout.get(character.room)) continue;
      if (character.kind === "npc") {
        if (character.room !== undefined) this.#characters.despawn(character);
        continue;
      }
      const start = this.start();
      if (!start) return;
      if (character.room !== undefined) this.#characters.print(character, this.#views.rescued());
      this.place(character, start);
    }
  }

  /** A start room that was right once and has since been deleted does not hold up reloads. */
  #checkStart(): void {
    const ctx = this.#ctx;
    const { start } = ctx.config;
    const checked = ctx.state<Settings>("start", () => ({}));
    ctx.onSettle(() => {
      if (start === undefined || checked.start === start || this.#layout.get(start))
        return void (checked.start = start);
      const remedy =
        this.#layout.suggest(start, ctx.use(World).zones()) ?? 'Name a room as "zone:room".';
      throw new RunoError({
        code: "CONFIG_BAD_SETTING",
        setting: ["start"],
        cause: `there is no room "${start}" to start in.`,
        remedy,
      });
    });
  }
}
