import {
  checkText,
  inject,
  PluginContext,
  Reloaded,
  RunoError,
  singleton,
  type Context,
  type Text,
} from "runo";
import {
  Perception,
  Arrived,
  Attached,
  Characters,
  Departing,
  type Character,
} from "runo/characters";
import { Actions } from "runo/commands";
import { Views } from "runo/sessions";
import {
  currentId,
  originalOf,
  PlaceRemoved,
  World,
  ZoneFiles,
  ZoneIsClosed,
  zoneOf,
  ZoneReleased,
  ZonesChanged,
} from "runo/world";
import {
  Crossing,
  MayArrive,
  MayEnter,
  MayLeave,
  Moved,
  Walk,
  type Entering,
  type Exit,
  type Move,
  type Room,
} from "./api.ts";
import { directionOf } from "./directions.ts";
import { Doors } from "./doors.ts";
import { exitNameFor } from "./exit-names.ts";
import { Layout } from "./layout.ts";
import { Occupancy } from "./occupancy.ts";
import { Sight } from "./sight.ts";
import { roomViews } from "./views.ts";

const MOST_REDIRECTS = 5;

type Settings = { start?: string | undefined };

/** A move that ends in another process. */
interface Journey {
  from: string | undefined;
  exit: string | undefined;
}

/** How characters come into rooms and go out of them. */
@singleton()
export class Movement {
  readonly #journeys: Map<string, Journey>;
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(Layout) private readonly layout: Layout,
    @inject(Occupancy) private readonly occupancy: Occupancy,
    @inject(Doors) private readonly doors: Doors,
    @inject(Sight) private readonly sight: Sight,
    @inject(Characters) private readonly characters: Characters,
    @inject(World) private readonly world: World,
    @inject(Perception) private readonly perception: Perception,
    @inject(Views) views: Views,
    @inject(Actions) actions: Actions,
  ) {
    this.#journeys = ctx.state("journeys", () => new Map<string, Journey>());
    this.#views = views.of(roomViews);

    actions.add(Walk, { run: (actor, { exit }) => this.#walk(actor, exit) });
    ctx.on(Arrived, (character) => this.#arrive(character));
    // One who is being sent on to another process is shown their room there.
    ctx.on(
      Attached,
      ({ character }) => this.#journeys.has(character.id) || sight.show(character, true),
    );
    ctx.on(Departing, (actor) => {
      const { id, room, kind, transit } = actor;
      if (transit) transit.luggage[ctx.name] = this.#journeys.get(id);
      this.#journeys.delete(id);
      if (room && kind === "player" && !transit)
        occupancy.announce(
          { room, topic: "leave", actor },
          { others: { text: this.#views.vanishes(actor) } },
        );
      occupancy.move(actor, undefined);
    });
    ctx.on(ZonesChanged, ({ zones }) =>
      this.#rescue(({ room }) => room === undefined || zones.includes(zoneOf(room))),
    );
    ctx.on(PlaceRemoved, ({ zone }) =>
      this.#rescue(({ room }) => room?.startsWith(`${zone}:`) === true),
    );
    // A plugin that supplied rooms may have gone, or the world may be another.
    ctx.on(
      Reloaded,
      ({ started, stopped }) =>
        (stopped.length > 0 || started.includes(ctx.name)) && this.#rescue(() => true),
    );
    ctx.on(ZoneReleased, (zone) => {
      for (const each of [...this.characters.all()])
        if (each.room && zoneOf(each.room) === zone) this.characters.despawn(each);
    });
    this.#checkStart();
  }

  start(): Room | undefined {
    const configured = this.#configuredStart();
    if (configured) return configured;
    let closed: Room | undefined;
    for (const { id: zone } of this.world.zones()) {
      const [first] = this.layout.inZone(zone);
      if (first && !this.ctx.ask(ZoneIsClosed, { zone })) return first;
      closed ??= first;
    }
    return closed;
  }

  #configuredStart(): Room | undefined {
    const { start } = this.ctx.config;
    return this.layout.get(start) ?? this.layout.get(start && currentId(this.ctx, "rooms", start));
  }

  place(character: Character, room: Room, exit?: Exit): void {
    const from = this.layout.get(character.room);
    this.#put({
      character,
      from,
      to: this.#redirect({ character, from, to: room.id, exit }) ?? room,
      exit,
    });
  }

  /** The room that plugins send a character to in place of this one, if they do. They are asked of that room too. */
  #redirect(entering: Entering, hops = MOST_REDIRECTS): Room | undefined {
    const to = this.ctx.ask(MayArrive, entering);
    if (to === undefined) return undefined;
    const goesOn = to !== entering.to && hops > 1;
    return (
      (goesOn ? this.#redirect({ ...entering, to }, hops - 1) : undefined) ?? this.layout.get(to)
    );
  }

  #isGone(room: string | undefined): boolean {
    return (
      room !== undefined &&
      !this.layout.get(room) &&
      !this.layout.get(currentId(this.ctx, "rooms", room))
    );
  }

  /** Where a player goes who belongs in this room, which may be gone. */
  #findRoom(entering: Omit<Entering, "to">, id: string | undefined): Room | undefined {
    const reach = (to: string | undefined) =>
      to === undefined ? undefined : (this.#redirect({ ...entering, to }) ?? this.layout.get(to));
    return reach(id) ?? reach(this.start()?.id);
  }

  #put({ character, from, to, exit }: Move): void {
    if (this.world.isLocal(to.zone)) return this.#enter({ character, from, to, exit });
    if (character.kind === "npc") return this.characters.despawn(character);
    this.ctx.emit(Crossing, character);
    this.occupancy.move(character, undefined);
    this.#journeys.set(character.id, {
      from: character.room && originalOf(character.room),
      exit: exit?.name,
    });
    character.room = to.id;
  }

  #enter(move: Move): void {
    const { character: actor, from, to, exit } = move;
    this.#journeys.delete(actor.id);
    this.occupancy.move(actor, to.id);
    this.characters.savePlace(actor);
    this.sight.show(actor, true);
    this.ctx.emit(Moved, move);
    // A listener may have sent the walker on already.
    if (!exit || actor.room !== to.id) return;
    const data = { exit: exit.name, from: from?.id, to: to.id };
    this.occupancy.announce(
      { room: to.id, topic: "arrive", actor, data },
      { others: { text: this.#views.arrives(actor, exit) } },
    );
  }

  #walk(actor: Character, name: string): Text | undefined {
    const from = this.layout.get(actor.room);
    const exit = from?.exits.find((each) => each.name === name);
    if (!from || !exit || !exitNameFor(this.perception, actor, from, exit))
      return this.#views.noExit();
    const door = this.doors.get(from, exit);
    // Anyone may try the ten directions, so a secret door in one must pass for a wall.
    if (door && door.state !== "open")
      return exit.hidden && directionOf(name) ? this.#views.noExit() : this.#views.doorIs(door);
    const to = this.layout.get(exit.to);
    if (!to || (actor.kind === "npc" && !this.world.isLocal(to.zone))) return this.#views.deadEnd();
    const move = { character: actor, from, to, exit };
    const refusal =
      this.ctx.ask(MayLeave, move, checkText) ?? this.ctx.ask(MayEnter, move, checkText);
    if (refusal !== undefined) return refusal;

    const data = { exit: name, from: from.id, to: to.id };
    const happening = { room: from.id, topic: "leave", actor, data };
    const strangers = this.#strangersTo(from, exit).filter((each) => each !== actor);
    for (const witness of strangers) {
      const text = this.#views.leavesSomehow(actor);
      const output = this.occupancy.perceived(witness, happening, { text });
      if (output) this.characters.send(witness, output);
    }
    this.occupancy.announce(happening, {
      others: { text: this.#views.leaves(actor, exit) },
      except: strangers.length > 0 ? (each) => strangers.includes(each) : undefined,
    });
    this.place(actor, to, exit);
    return undefined;
  }

  /** Those in a room who do not perceive an exit, or know it by another name. */
  #strangersTo(room: Room, exit: Exit): Character[] {
    if (this.perception.isClearIn(room.id)) return [];
    const here = [...this.occupancy.of(room.id)];
    return here.filter((each) => exitNameFor(this.perception, each, room, exit) !== exit.name);
  }

  #arrive(actor: Character): void {
    const stored = actor.room;
    const journey = actor.transit?.luggage[this.ctx.name] as Journey | undefined;
    const from = this.layout.get(journey?.from);
    const exit = from?.exits.find(({ name }) => name === journey?.exit);
    const to = this.#findRoom({ character: actor, from, exit }, stored);
    if (!to) return;
    if (this.#isGone(stored)) this.characters.print(actor, this.#views.rescued());
    const isSentOn = to.id !== stored && !this.world.isLocal(to.zone);
    if (isSentOn) return this.#put({ character: actor, from, to, exit });
    if (actor.transit) return this.#enter({ character: actor, from, to, exit });
    this.occupancy.move(actor, to.id);
    if (to.id !== stored) this.characters.savePlace(actor);
    this.ctx.emit(Moved, { character: actor, from: undefined, to });
    this.occupancy.announce(
      { room: to.id, topic: "arrive", actor },
      { others: { text: this.#views.appears(actor) } },
    );
  }

  /** Players whose room has gone are taken to the start. NPCs go with their room. */
  #rescue(mayBeLost: (character: Character) => boolean): void {
    for (const character of [...this.characters.all()].filter(mayBeLost)) {
      if (this.layout.get(character.room)) continue;
      if (character.kind === "npc") {
        if (character.room !== undefined) this.characters.despawn(character);
        continue;
      }
      const to = this.#findRoom({ character }, character.room);
      if (!to) return;
      if (this.#isGone(character.room)) this.characters.print(character, this.#views.rescued());
      this.#put({ character, from: undefined, to });
    }
  }

  /** A start room that was right once and has since been deleted does not hold up reloads. */
  #checkStart(): void {
    const ctx = this.ctx;
    const { start } = ctx.config;
    const checked = ctx.state<Settings>("start", () => ({}));
    if (start !== undefined) ctx.maybe(ZoneFiles)?.requireRecord("rooms", start, "start");
    ctx.onSettle(() => {
      if (start === undefined || checked.start === start || this.#configuredStart())
        return void (checked.start = start);
      const remedy = this.layout.suggest(start) ?? 'Name a room as "zone:room".';
      throw new RunoError({
        code: "CONFIG_BAD_SETTING",
        setting: ["start"],
        cause: `there is no room "${start}" to start in.`,
        remedy,
      });
    });
  }
}
