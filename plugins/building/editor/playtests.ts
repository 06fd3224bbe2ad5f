import { randomUUID } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import {
  inject,
  oneLine,
  PluginContext,
  RunoError,
  singleton,
  span,
  type Context,
  type Text,
  type Timer,
} from "runo";
import { Characters, playerId, PlayerRecords } from "runo/characters";
import { Rooms } from "runo/rooms";
import { Portals, Sessions, type Delivery, type Portal } from "runo/sessions";
import { PLAYTESTER } from "runo/zone-rights";
import { QuestSetup } from "./quest-setup.ts";
import type { PlayState } from "./wire.ts";

/** One builder's test character, and what it has been shown. */
interface Playtest {
  session: string;
  lines: Text[];
  /** The number of the first of `lines`. */
  first: number;
}

const KEPT_LINES = 300;
/** A browser slows the timers of a hidden tab to one a minute. */
const UNWATCHED_MS = 5 * 60_000;

/** No player can choose a name with brackets in it. */
const testerOf = (builder: string) => `${builder} (test)`;

/** Plays the game for builders, each as a character with no history that is deleted afterwards. */
@singleton()
export class Playtests {
  readonly #tests: Map<string, Playtest>;
  readonly #portal: Portal;
  readonly #unwatched: Timer;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Portals) portals: Portals,
    @inject(Sessions) private readonly sessions: Sessions,
    @inject(Characters) private readonly characters: Characters,
    @inject(PlayerRecords) private readonly records: PlayerRecords,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(QuestSetup) private readonly setup: QuestSetup,
  ) {
    this.#tests = ctx.state("playtests", () => new Map<string, Playtest>());
    this.#unwatched = ctx.timer("unwatched", (builder) => this.stop(builder));
    const deliver = (session: string, { outputs }: Delivery) => {
      const test = [...this.#tests.values()].find((each) => each.session === session);
      for (const { text } of outputs) if (test && text !== undefined) show(test, text);
    };
    this.#portal = portals.add("editor", deliver, { isPrivate: true });
  }

  /** Goes to a room as the character that is there already. A quest, or the first room, gets a new one. */
  async start(
    builder: string,
    { room, quest }: { room?: string | undefined; quest?: string | undefined },
  ): Promise<void> {
    const place = this.rooms.get(quest === undefined ? room : this.setup.roomOfGiver(quest));
    if (!place)
      throw new RunoError({
        code: "ROOM_UNKNOWN",
        cause:
          quest === undefined
            ? `there is no room "${room}".`
            : "no room lists the quest's giver yet.",
      });
    const character =
      (quest === undefined ? this.#characterOf(builder) : undefined) ??
      (await this.#signIn(builder));
    const note = quest === undefined ? undefined : this.setup.prepare(character, quest);
    this.rooms.place(character, place);
    if (note) this.characters.print(character, span("notice", note));
  }

  type(builder: string, line: string): void {
    const test = this.#tests.get(builder);
    if (!test) return;
    show(test, span("typed", oneLine(line)));
    this.#portal.line(test.session, oneLine(line));
  }

  stateOf(builder: string, from: number): PlayState {
    const { lines = [], first = 0 } = this.#tests.get(builder) ?? {};
    const character = this.#characterOf(builder);
    if (character) this.#unwatched.start(builder, UNWATCHED_MS);
    return {
      isOn: character !== undefined,
      room: character?.room,
      next: first + lines.length,
      lines: lines.slice(Math.max(from - first, 0)),
    };
  }

  async stop(builder: string): Promise<void> {
    const session = this.#tests.get(builder)?.session;
    this.#tests.delete(builder);
    this.#unwatched.cancel(builder);
    if (session) this.#portal.close(session);
    if (await this.characters.lookUp(testerOf(builder)))
      await this.records.delete(testerOf(builder));
  }

  #characterOf(builder: string) {
    const character = this.characters.get(playerId(testerOf(builder)));
    return character?.session !== undefined &&
      character.session === this.#tests.get(builder)?.session
      ? character
      : undefined;
  }

  async #signIn(builder: string) {
    await this.stop(builder);
    await this.characters.create(testerOf(builder));
    const id = randomUUID();
    this.#portal.open(id, {
      address: "127.0.0.1",
      secure: true,
      name: "editor",
      height: 0,
      takesData: false,
    });
    const session = this.sessions.get(id);
    const character =
      session &&
      (await this.characters.signIn(session, testerOf(builder), { roles: [PLAYTESTER] }));
    this.#unwatched.start(builder, UNWATCHED_MS);
    if (!character) {
      this.#portal.close(id);
      throw new RunoError({
        code: "PLAYTEST_REFUSED",
        cause: "this process of the game did not let a test character in.",
      });
    }
    // The greeting and the starting room go out first, to nobody.
    await setImmediate();
    this.#tests.set(builder, { session: id, lines: [], first: 0 });
    return character;
  }
}

function show(test: Playtest, text: Text): void {
  if (test.lines.push(text) <= KEPT_LINES) return;
  test.lines.shift();
  test.first++;
}
