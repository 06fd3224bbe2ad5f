import { existsSync } from "node:fs";
import { sep } from "node:path";
import {
  defineEvent,
  inject,
  isRecord,
  PluginContext,
  RunoError,
  singleton,
  type Context,
} from "runo";
import { Accounts } from "runo/accounts";
import { World, ZoneSources } from "runo/world";
import { MayEditZone, ZonesSaved } from "./api.ts";
import type { Draft } from "./draft.ts";
import { loadEditing } from "./loading.ts";
import { pause } from "./pause.ts";
import { crashProof } from "./recovery.ts";
import type { Author, Purpose } from "./types.ts";

/** Tells the other processes of a cluster, which read the same files, to take in a change. */
export const FilesSaved = defineEvent<string[]>("builder/files-saved");

/** Changes drafts, and says whether to save them. */
type Plan = (draftOf: (zone: string) => Draft) => boolean | Promise<boolean>;

/** The id that a draft gives its zone. */
const zoneIn = (draft: Draft) => String(draft.get(["zone"]));

/** Whether a draft lacks a record that the zone in force has. */
const losesRecords = (draft: Draft, before: object = {}) =>
  Object.entries(before).some(([table, records]) => {
    const now = draft.get([table]);
    return (
      now !== records &&
      isRecord(records) &&
      Object.keys(records).some((id) => !isRecord(now) || !(id in now))
    );
  });

/** Makes builders' changes, one at a time: in the files first, then in the world, and in both or neither. */
@singleton()
export class ZoneSaver {
  #last: Promise<unknown> = Promise.resolve();

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(World) private readonly world: World,
    @inject(ZoneSources) private readonly sources: ZoneSources | undefined,
    @inject(Accounts) private readonly accounts: Accounts | undefined,
  ) {
    ctx.on(FilesSaved, (files) => world.refresh(...files));
  }

  refusal(author: Author, zone: string): string | undefined {
    return this.ctx.ask(MayEditZone, { author, zone });
  }

  async withAccount(author: Author): Promise<Author> {
    const { name, roles } = author;
    const characters = author.characters ?? (await this.accounts?.get(name))?.characters;
    return { name, roles, characters };
  }

  /** Runs `work` when all earlier saves have ended. */
  inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#last.then(work);
    this.#last = done.catch(() => undefined);
    return done;
  }

  save(purpose: Purpose, plan: Plan): Promise<void> {
    return this.inTurn(async () => {
      const { Draft } = await loadEditing();
      const author = await this.withAccount(purpose.author);
      const drafts = new Map<string, Draft>();
      const draftOf = (zone: string) => {
        const draft = drafts.get(zone) ?? new Draft(this.fileOf(zone), this.sources?.get(zone));
        drafts.set(zone, draft);
        return draft;
      };
      if (!(await plan(draftOf))) return;
      const changed = [...drafts].filter(([, { hunks }]) => hunks.length > 0);
      if (changed.length === 0) return;
      for (const [zone] of changed) {
        const cause = this.refusal(author, zone);
        if (cause) throw new RunoError({ code: "ZONE_FORBIDDEN", cause });
      }
      await this.#check(changed);
      const reversals = changed.map(([, draft]) => ({
        zone: zoneIn(draft),
        edits: draft.inverse,
        hunks: draft.hunks,
        digest: draft.digest,
      }));
      await this.#commit(changed.map(([, draft]) => draft));
      this.ctx.emit(ZonesSaved, { ...purpose, reversals });
      await pause();
    });
  }

  /** The world first takes in any edit made on disk, so that a plan starts from what the file says. */
  fileOf(id: string): string {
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

  /** Comes before any writing, so that a crash cannot leave a file that the next start refuses. */
  async #check(changed: readonly [zone: string, draft: Draft][]): Promise<void> {
    await pause();
    const files = changed.map(([, { parsed }]) => parsed);
    // Only a lost record can break another zone or the config. What was broken there before is no obstacle.
    const reachesOut = changed.some(
      ([zone, draft]) =>
        zoneIn(draft) !== zone || losesRecords(draft, this.sources?.get(zone)?.data),
    );
    const problems = (this.sources?.tryOut(files) ?? []).filter(
      ({ file, path }) => reachesOut || (path && files.some((each) => each.file === file)),
    );
    if (problems.length > 0) throw new RunoError(problems);
  }

  async #commit(drafts: readonly Draft[]): Promise<void> {
    const files = drafts.map(({ file }) => file);
    const replaceAll = () => {
      if (this.ctx.signal.aborted)
        throw new RunoError({
          code: "ZONE_NOT_SAVED",
          cause: "the game was being reloaded.",
          remedy: "Try again.",
        });
      for (const draft of drafts) draft.save();
      if (this.sources) this.sources.adopt(drafts.map(({ parsed }) => parsed));
      else this.world.refresh(...files);
    };
    try {
      const replacements = [];
      await pause();
      for (const draft of drafts) replacements.push(await draft.stage());
      await pause();
      if (drafts.length > 1) await crashProof(this.world.path ?? "", replacements, replaceAll);
      else replaceAll();
    } catch (error) {
      for (const draft of drafts)
        this.ctx.attempt(`putting back ${draft.file}`, () => draft.undo());
      throw error;
    } finally {
      for (const draft of drafts) draft.discard();
    }
    this.ctx.broadcast(FilesSaved, files);
  }
}
