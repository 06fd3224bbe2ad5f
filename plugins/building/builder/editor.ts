import { inject, oneLine, plain, RunoError, singleton, type Text } from "runo";
import { StaffActed } from "runo/accounts";
import type { PlayerConn } from "runo/commands";
import { Rooms, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { zoneOf } from "runo/world";
import type { Draft } from "./draft.ts";
import { pause } from "./pause.ts";
import { ZoneSaver } from "./saver.ts";
import type { Author } from "./types.ts";
import { builderViews } from "./views.ts";

/** What the commands have in common. None is reached by an abbreviation, as most change files. */
export const FOR_BUILDERS = { role: "builder", category: "building", exact: true };

/** What a builder typed, fit to be stored. */
export const tidy = (typed: string): string =>
  oneLine(typed)
    .replace(/\p{Surrogate}/gu, "\ufffd")
    .normalize()
    .trim();

/** Changes drafts and says what it did, or says why it will not. `draftOf` takes any id in the zone. */
type Plan = (here: Room, draftOf: (id: string) => Draft) => Outcome | Promise<Outcome>;
type Outcome = { done: Text } | { refusal: Text };

/** Carries out the plans of builders' commands. */
@singleton()
export class ZoneEditor {
  readonly #views;

  constructor(
    @inject(ZoneSaver) private readonly saver: ZoneSaver,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(builderViews);
  }

  /** Carries out a plan in the builder's room, and tells them how it went. False if nothing was done. */
  async change(conn: PlayerConn, action: string, plan: Plan): Promise<boolean> {
    const { name: by, room } = conn.character;
    const outcome =
      room === undefined
        ? { refusal: this.#views.nowhere() }
        : await this.#attempt(conn.character, action, room, plan);
    conn.print("done" in outcome ? outcome.done : outcome.refusal);
    if ("done" in outcome)
      conn.emit(StaffActed, { by, action, target: room ?? "", detail: plain(outcome.done) });
    return "done" in outcome;
  }

  async #attempt(author: Author, action: string, id: string, plan: Plan): Promise<Outcome> {
    let outcome: Outcome = { refusal: this.#views.roomGone() };
    try {
      await this.saver.save({ author, summary: `${action} at ${id}` }, async (draftOf) => {
        draftOf(zoneOf(id));
        await pause();
        const here = this.rooms.get(id);
        if (here) outcome = await plan(here, (inZone) => draftOf(zoneOf(inZone)));
        return "done" in outcome;
      });
      return outcome;
    } catch (error) {
      if (!(error instanceof RunoError)) throw error;
      return { refusal: this.#views.refused(error.problems) };
    }
  }
}
