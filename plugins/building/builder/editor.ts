import { existsSync } from "node:fs";
import { sep } from "node:path";
import {
  defineEvent,
  inject,
  oneLine,
  plain,
  PluginContext,
  RunoError,
  singleton,
  type Context,
  type Text,
} from "runo";
import { StaffActed } from "runo/accounts";
import type { PlayerConn } from "runo/commands";
import { Rooms, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { World, zoneOf } from "runo/world";
import type { Draft } from "./draft.ts";
import { builderViews } from "./views.ts";

/** What the commands have in common. None is reached by an abbreviation, as most change files. */
export const FOR_BUILDERS = { role: "builder", category: "building", exact: true };

/** What a builder typed, fit to be stored. */
export const tidy = (typed: string): string =>
  oneLine(typed)
    .replace(/\p{Surrogate}/gu, "\ufffd")
    .normalize()
    .trim();

/** Tells the other processes of a cluster, which read the same files, to take in a change. */
const FilesSaved = defineEvent<string[]>("builder/files-saved");

/** Changes drafts and says what it did, or says why it will not. `draftOf` takes any id in the zone. */
type Plan = (here: Room, draftOf: (id: string) => Draft) => { done: Text } | { refusal: Text };

/** Makes builders' changes: in the files first, then in the world, and in both or neither. */
@singleton()
export class ZoneEditor {
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(World) private readonly world: World,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(builderViews);
    ctx.on(FilesSaved, (files) => world.refresh(...files));
  }

  /** Carries out a plan in the builder's room, and tells them how it went. False if nothing was done. */
  async change(conn: PlayerConn, action: string, plan: Plan): Promise<boolean> {
    // Editing YAML takes a library of its own, which most runs of a game never need.
    const { Draft } = await import("./draft.ts");
    const { name: by, room } = conn.character;
    const outcome =
      room === undefined
        ? { refusal: this.#views.nowhere() }
        : this.#attempt(room, plan, (file) => new Draft(file));
    conn.print("done" in outcome ? outcome.done : outcome.refusal);
    if ("done" in outcome)
      conn.emit(StaffActed, { by, action, target: room ?? "", detail: plain(outcome.done) });
    return "done" in outcome;
  }

  #attempt(id: string, plan: Plan, open: (file: string) => Draft): ReturnType<Plan> {
    const drafts = new Map<string, Draft>();
    const draftOf = (inZone: string) => {
      const zone = zoneOf(inZone);
      const draft = drafts.get(zone) ?? open(this.#fileOf(zone));
      drafts.set(zone, draft);
      return draft;
    };

    try {
      draftOf(id);
      const here = this.rooms.get(id);
      const outcome = here ? plan(here, draftOf) : { refusal: this.#views.roomGone() };
      if ("done" in outcome) this.#commit([...drafts.values()]);
      return outcome;
    } catch (error) {
      if (!(error instanceof RunoError)) throw error;
      return { refusal: this.#views.refused(error.problems) };
    }
  }

  /** The world first takes in any edit made on disk, so that a plan starts from what the file says. */
  #fileOf(id: string): string {
    const { path } = this.world;
    const file = this.world.zone(id)?.file ?? "";
    const isZoneFile =
      path !== undefined &&
      (file === path || file.startsWith(path + sep)) &&
      /\.ya?ml$/i.test(file) &&
      existsSync(file);
    if (isZoneFile) this.world.refresh(file);
    if (isZoneFile && this.world.zone(id)?.file === file) return file;
    throw new RunoError({
      code: "ZONE_NOT_EDITABLE",
      cause: `the zone "${id}" has no YAML file in the world's folder.`,
      remedy: "Change it where it comes from.",
    });
  }

  #commit(drafts: readonly Draft[]): void {
    const files = drafts.map(({ file }) => file);
    try {
      for (const draft of drafts) draft.save();
      this.world.refresh(...files);
    } catch (error) {
      for (const draft of drafts)
        this.ctx.attempt(`putting back ${draft.file}`, () => draft.undo());
      throw error;
    }
    this.ctx.broadcast(FilesSaved, files);
  }
}
