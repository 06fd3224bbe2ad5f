import { existsSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { codeOf, inject, PluginContext, Registry, RunoError, singleton, type Context } from "runo";
import { StaffActed } from "runo/accounts";
import { RenamedTo, World, ZoneSources, type ZoneProblem } from "runo/world";
import { ZoneCreating, ZonesSaved, type ZoneWriter } from "./api.ts";
import type { Draft } from "./draft.ts";
import { loadEditing } from "./loading.ts";
import { pause } from "./pause.ts";
import { FilesSaved, ZoneSaver } from "./saver.ts";
import { stepsBetween } from "./steps.ts";
import type { Author, KeyEdit, Purpose, Reversal, ZoneEdit } from "./types.ts";

/** It becomes the name of a file. */
const NEW_ZONE = /^[a-z][a-z0-9-]{0,39}$/;

const refuse = (problem: ZoneProblem) => new RunoError(problem);

/** Saves edits that are given as paths and values. */
@singleton()
export class KeyWriter {
  readonly #onRename = new Registry<Parameters<ZoneWriter["onRename"]>[0]>();

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(ZoneSaver) private readonly saver: ZoneSaver,
    @inject(World) private readonly world: World,
    @inject(ZoneSources) private readonly sources: ZoneSources | undefined,
  ) {}

  for(user: Context): ZoneWriter {
    return {
      read: (zone) => {
        this.saver.fileOf(zone);
        // Whoever reads is likely to save next, and the first save should not pay for loading this.
        void this.ctx.attempt("loading the YAML editor", loadEditing);
        return this.sources?.get(zone)?.data ?? {};
      },
      refusal: (author, zone) => this.saver.refusal(author, zone),
      withAccount: (author) => this.saver.withAccount(author),
      save: (purpose, edits) => this.#save(purpose, edits),
      revert: (purpose, reversals) => this.#revert(purpose, reversals),
      create: (author, zone, name) => this.saver.inTurn(() => this.#create(author, zone, name)),
      onRename: (more) => void this.#onRename.add(user, user.name, more),
      saveFile: (file, edits, takeIn) =>
        this.saver.inTurn(() => this.#saveFile(file, edits, takeIn)),
    };
  }

  async #save(purpose: Purpose, edits: readonly ZoneEdit[]): Promise<void> {
    if (edits.some(({ path, renameTo }) => path[0] === "zone" && renameTo === undefined))
      throw refuse({
        code: "ZONE_NOT_EDITABLE",
        path: ["zone"],
        cause: "a zone's id cannot change by itself, since other zones and stored players name it.",
        remedy: 'Use "changeid", or Change id in the editor.',
      });
    await this.saver.save(purpose, async (draftOf) => {
      for (const { zone, ...edit } of edits) await this.#apply(draftOf(zone), edit);
      return true;
    });
    this.#audit(purpose, edits);
  }

  async #revert(purpose: Purpose, reversals: readonly Reversal[]): Promise<void> {
    await this.saver.save(purpose, async (draftOf) => {
      for (const { zone, edits, hunks, digest } of reversals) {
        const draft = draftOf(zone);
        if (draft.digest === digest && edits.every(({ renameTo }) => renameTo === undefined)) {
          await pause();
          draft.restore(hunks);
          for (const { path, value, expected } of edits)
            draft.inverse.unshift({ path, value: expected?.value, expected: { value } });
        } else {
          for (const edit of edits) await this.#apply(draft, edit);
        }
      }
      return true;
    });
    this.#audit(purpose, reversals);
  }

  /** Players get their turns between the steps. */
  async #apply(draft: Draft, { path, value, renameTo, expected }: KeyEdit): Promise<void> {
    const { essence } = await loadEditing();
    const before = draft.get(path);
    const isNow = (other: unknown) => isDeepStrictEqual(essence(before), essence(other));
    const conflict = (cause: string) =>
      refuse({
        code: "ZONE_CONFLICT",
        file: draft.file,
        line: draft.parsed.lineOf(path),
        path,
        cause,
      });
    if (path.length === 0 || [...path, renameTo].includes("__proto__"))
      throw refuse({ code: "ZONE_INVALID", path, cause: `"${path.join(".")}" cannot be a key.` });

    if (renameTo !== undefined) {
      if (before === undefined) throw conflict(`there is no ${path.join(".")} any more.`);
      const isZone = path.join() === "zone";
      if (isZone ? this.world.zone(renameTo) : draft.get(path.with(-1, renameTo)) !== undefined)
        throw conflict(`the id "${renameTo}" is taken.`);
      return this.#rename(draft, path, renameTo, isZone);
    }
    if (isDeepStrictEqual(before, value)) return;
    if (expected && !isNow(expected.value) && !isNow(value))
      throw conflict(`someone else has changed ${path.join(".")} meanwhile.`);
    for (const [keys, part] of stepsBetween(path, before, value)) {
      await pause();
      draft.change(keys, part);
    }
    draft.inverse.unshift({ path, value: before, expected: { value } });
  }

  async #rename(draft: Draft, path: readonly string[], to: string, isZone: boolean): Promise<void> {
    const zone = String(draft.get(["zone"]));
    await pause();
    if (isZone) {
      draft.change(path, to);
      draft.inverse.unshift({ path, renameTo: zone });
    } else {
      draft.rename(path, to);
    }
    for (const edit of this.#onRename.all.flatMap(({ value: more }) => more(path, to, zone))) {
      await pause();
      if (draft.get(edit.path) !== edit.value) draft.change(edit.path, edit.value);
    }
  }

  async #saveFile(file: string, edits: readonly KeyEdit[], takeIn: () => void): Promise<void> {
    const draft = new (await loadEditing()).Draft(file);
    for (const edit of edits) await this.#apply(draft, edit);
    try {
      await draft.stage();
      draft.save();
      takeIn();
    } catch (error) {
      draft.undo();
      throw error;
    } finally {
      draft.discard();
    }
  }

  async #create(author: Author, zone: string, name: string): Promise<void> {
    await loadEditing();
    const { stringify } = await import("yaml");
    const { path: folder } = this.world;
    const invalid = (cause: string) => refuse({ code: "ZONE_INVALID", path: ["zone"], cause });
    if (folder === undefined || !statSync(folder).isDirectory())
      throw invalid("the setting world.path names no folder to put a new zone in.");
    if (!NEW_ZONE.test(zone))
      throw invalid(
        "a new zone's id is up to 40 small letters, digits and dashes, and starts with a letter.",
      );
    const file = join(folder, `${zone}.yaml`);
    const wasRenamed = this.ctx.ask(RenamedTo, { table: "zones", id: zone }) !== undefined;
    if (this.world.zone(zone) || wasRenamed || existsSync(file))
      throw invalid(`the id "${zone}" is taken.`);

    const keys = {};
    this.ctx.emit(ZoneCreating, { author, keys });
    const rooms = { entrance: { name: "Entrance" } };
    try {
      writeFileSync(file, stringify({ zone, name, ...keys, rooms }), { flag: "wx", flush: true });
    } catch (error) {
      throw refuse({
        code: "ZONE_NOT_SAVED",
        file,
        cause: `the file cannot be written (${codeOf(error)}).`,
      });
    }
    try {
      this.world.refresh(file);
    } catch (error) {
      rmSync(file);
      throw error;
    }
    this.ctx.broadcast(FilesSaved, [file]);
    const purpose = { author, summary: `Made the zone ${zone}` };
    this.ctx.emit(ZonesSaved, {
      ...purpose,
      reversals: [{ zone, edits: [], hunks: [], digest: "" }],
    });
    this.#audit(purpose, [{ zone }]);
  }

  #audit({ author, summary }: Purpose, touched: readonly { zone: string }[]): void {
    const target = [...new Set(touched.map(({ zone }) => zone))].join(", ");
    this.ctx.emit(StaffActed, { by: author.name, action: "edit", target, detail: summary });
  }
}
