import {
  optionalText,
  inject,
  plain,
  PluginContext,
  Registry,
  singleton,
  type Context,
  type Text,
} from "runo";
import { Perception, PerceptionChanged, Characters, type Character } from "runo/characters";
import { type OutOfBand, Views } from "runo/sessions";
import { originalOf, World } from "runo/world";
import { ExitsChanged, MayShow, Shown, type Exit, type LookOptions, type Room } from "./api.ts";
import { applies } from "./applies.ts";
import { directionOf } from "./directions.ts";
import { ExitFinder } from "./exit-finder.ts";
import { Layout, numberOf } from "./layout.ts";
import { People } from "./people.ts";
import { roomViews } from "./views.ts";

const PEOPLE_RANK = 50;

const isString = (value: unknown) => typeof value === "string";

/** Showing a character their room. */
@singleton()
export class Sight {
  readonly lines = new Registry<{
    rank: number;
    appliesIn: LookOptions["appliesIn"];
    line: (room: Room, viewer: Character) => Text | undefined;
  }>();
  readonly infos = new Registry<(room: Room) => Record<string, unknown> | undefined>();
  readonly #views;
  #ranked: Record<"from" | "lines", Sight["lines"]["all"]> | undefined;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<{ crowd: number }>,
    @inject(Layout) private readonly layout: Layout,
    @inject(People) people: People,
    @inject(ExitFinder) private readonly exits: ExitFinder,
    @inject(Perception) private readonly perception: Perception,
    @inject(Characters) private readonly characters: Characters,
    @inject(World) private readonly world: World,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(roomViews);
    this.lines.add(ctx, "people", {
      rank: PEOPLE_RANK,
      appliesIn: undefined,
      line: (room, viewer) => people.lineFor(room, viewer, ctx.config.crowd),
    });
    ctx.on(ExitsChanged, ({ rooms }) => {
      const changed = new Set(rooms);
      this.#resendInfo((id) => changed.has(id) || changed.has(originalOf(id)));
    });
    ctx.on(PerceptionChanged, ({ room }) => this.#resendInfo((id) => id === (room ?? id)));
  }

  /** Shows a player their room; `withInfo` also sends it as data. */
  show(viewer: Character, withInfo: boolean): void {
    if (!viewer.session || this.ctx.ask(MayShow, viewer)) return;
    const room = this.layout.get(viewer.room);
    if (!room) return this.characters.print(viewer, this.#views.nowhere());
    const seen = this.perception.seen(viewer, "room", room);
    const exits = this.exits.listed(viewer, room);
    const newcomer = withInfo ? viewer : undefined;
    const text = seen
      ? this.#views.look({ room: seen, lines: this.#linesOf(room, viewer), exits, newcomer })
      : this.#views.lookUnseen(this.#views.cannotSee(viewer), exits);
    const data = withInfo ? this.#info(viewer, room) : undefined;
    this.characters.send(viewer, { text, data }, { urgent: true });
    if (withInfo) this.ctx.emit(Shown, { character: viewer, room });
  }

  /** The exits of a player's room, with the rooms behind those that are open. */
  listExits(viewer: Character): Text {
    const room = this.layout.get(viewer.room);
    const isVisible = room && this.perception.seen(viewer, "room", room);
    const exits = room ? this.exits.listed(viewer, room) : [];
    return this.#views.exits(
      exits.map(({ exit, door, label }) => {
        const isOpen = (door?.state ?? "open") === "open";
        return {
          exit,
          door,
          label,
          beyond: isVisible && isOpen ? this.beyond(viewer, exit) : undefined,
        };
      }),
    );
  }

  /** The room behind an exit, if the viewer perceives it. */
  beyond(viewer: Character, exit: Exit): Room | undefined {
    const room = this.layout.get(exit.to);
    return room && this.perception.seen(viewer, "room", room);
  }

  #linesOf(room: Room, viewer: Character): Text[] {
    const added: Text[] = [];
    for (const { owner, value } of this.#rankedLines()) {
      if (!applies(owner, value.appliesIn, room)) continue;
      // Its own line, of people, is long in a crowd, and comes from views, which are checked already.
      const line = owner.attempt("line of look", () =>
        owner === this.ctx ? value.line(room, viewer) : optionalText(value.line(room, viewer)),
      );
      if (line) added.push(line);
    }
    return added;
  }

  #resendInfo(isChanged: (room: string) => boolean): void {
    for (const player of this.characters.players()) {
      const room = isChanged(player.room ?? "") ? this.layout.get(player.room) : undefined;
      const data = room && this.#info(player, room);
      if (data) this.characters.send(player, { data });
    }
  }

  #rankedLines(): Sight["lines"]["all"] {
    const { all } = this.lines;
    if (this.#ranked?.from !== all)
      this.#ranked = { from: all, lines: all.toSorted((a, b) => a.value.rank - b.value.rank) };
    return this.#ranked.lines;
  }

  /** In a room that cannot be seen, a client's map still gets its place and its exits. */
  #info(viewer: Character, room: Room): OutOfBand | undefined {
    if (!this.characters.takesData(viewer)) return undefined;
    const seen = this.perception.seen(viewer, "room", room);
    const exits = this.exits
      .listed(viewer, room)
      .map(({ exit: { name, to } }) => [directionOf(name)?.short ?? name, numberOf(to)] as const);
    const value = {
      num: numberOf(room.id),
      id: seen === room ? room.id : String(numberOf(room.id)),
      name: seen?.name ?? plain(this.#views.unseenName()),
      area: this.world.zone(room.zone)?.name ?? room.zone,
      exits: Object.fromEntries(exits),
    };
    for (const { owner, value: fieldsOf } of this.infos.all) {
      owner.attempt("room info", () => {
        const fields = fieldsOf(room);
        // It throws for a BigInt or a cycle, which would otherwise cost the player the whole look.
        if (fields && (Object.values(fields).every(isString) || JSON.stringify(fields)))
          Object.assign(value, fields);
      });
    }
    return { name: "Room.Info", value };
  }
}
