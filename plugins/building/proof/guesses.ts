import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { isRecord, type PluginInfo } from "runo";
import { resolveId, zoneOf, type ZoneSources } from "runo/world";
import type { Survey } from "./survey.ts";

const CODE = /(?<!\.test)\.([cm]?[jt]sx?|json|ya?ml)$/;
const WHOLE_ID = /[\p{L}\p{N}_.-]{1,100}:[\p{L}\p{M}\p{N}_.-]*[\p{L}\p{M}\p{N}_](,\d+)?/gu;

const textsIn = (value: unknown): string[] => {
  if (typeof value === "string" || typeof value === "number") return [String(value)];
  if (Array.isArray(value)) return value.flatMap(textsIn);
  return isRecord(value) ? Object.entries(value).flat().flatMap(textsIn) : [];
};

async function codeIn(path: string): Promise<string[]> {
  if ((await stat(path)).isFile()) return [await readFile(path, "utf8")];
  const inside = (await readdir(path, { withFileTypes: true })).filter((entry) =>
    entry.isDirectory() ? !/^(node_modules|test|\..*)$/.test(entry.name) : CODE.test(entry.name),
  );
  const texts: string[] = [];
  for (const { name } of inside) texts.push(...(await codeIn(join(path, name))));
  return texts;
}

/** What the plugins that have not described themselves may do. */
export interface Suspicions {
  /** The whole ids in their code and settings. */
  ids: Set<string>;
  /** They may open locks that have no key. */
  keyless: boolean;
  anyDoor: boolean;
  /** They may move a player from any room. */
  anyTrap: boolean;
  anyFoe: boolean;
  /** The kinds of goal, such as `money`, that they may hand out without end. */
  earnings: Set<string>;
}

/** Reads these plugins' code and settings. `isAimed` says whether one has zone keys, or names a room among `ids`. */
export async function suspect(
  plugins: readonly PluginInfo[],
  isAimed: (plugin: string, ids: readonly string[]) => boolean,
): Promise<Suspicions> {
  const found = {
    ids: new Set<string>(),
    keyless: false,
    anyDoor: false,
    anyTrap: false,
    anyFoe: false,
    earnings: new Set<string>(),
  };
  for (const { name, own, dependsOn } of plugins) {
    const files = own ? await codeIn(own.path).catch(() => []) : [];
    const text = [...files, ...textsIn(own?.settings())].join("\n");
    const ids = [...text.matchAll(WHOLE_ID)].map(([id]) => id);
    for (const id of ids) found.ids.add(id);
    const isGeneral = !isAimed(name, ids);
    found.keyless ||= dependsOn.includes("rooms") || dependsOn.includes("items");
    found.anyDoor ||= text.includes("addKeyring") || (isGeneral && text.includes("setDoor"));
    found.anyTrap ||= isGeneral && text.includes(".place(");
    found.anyFoe ||= dependsOn.includes("npcs") && text.includes(".kill(");
    if (dependsOn.includes("shops")) found.earnings.add("money");
    if (dependsOn.includes("stats")) found.earnings.add("xp");
  }
  return found;
}

/** Makes the most hopeful guess at what plugins that have not described themselves do with the records that they name. */
export class Guesses {
  /** The rooms that they name, whose doors they may open. */
  readonly rooms = new Set<string>();

  constructor(
    private readonly sources: ZoneSources,
    private readonly isRoom: (id: string) => boolean,
  ) {}

  /** A player may be given whatever has this id. */
  grant(survey: Survey, id: string): void {
    const data = this.sources.get(zoneOf(id))?.data;
    const has = (table: string) => {
      const records = data?.[table];
      return isRecord(records) && Object.hasOwn(records, id.slice(id.indexOf(":") + 1));
    };
    if (data && this.isRoom(id)) {
      survey.assume({ room: id });
      this.#mayActIn(survey, id);
    }
    if (has("items")) for (const kind of ["item", "near", "lid"]) survey.assume({ [kind]: id });
    if (has("npcs")) for (const kind of ["npc", "defeat"]) survey.assume({ [kind]: id });
    if (has("quests")) survey.assume({ offer: id });
  }

  /** Grants what a zone names under one plugin's key, or under its fields of a table. */
  readKey(survey: Survey, key: string, fields: readonly string[] | undefined): void {
    const { zone } = survey;
    const value = this.sources.get(zone)?.data[key];
    const grantAll = (written: unknown) => {
      for (const text of textsIn(written)) this.grant(survey, resolveId(text, zone));
    };
    if (!fields) return grantAll(value);
    for (const [name, record] of Object.entries(isRecord(value) ? value : {})) {
      const values = fields.flatMap((field) => (isRecord(record) ? (record[field] ?? []) : []));
      if (values.length === 0) continue;
      grantAll(values);
      if (key === "rooms") this.#mayActIn(survey, `${zone}:${name}`);
      if (key === "items") survey.assume({ lid: name });
    }
  }

  #mayActIn(survey: Survey, room: string): void {
    this.rooms.add(room);
    survey.excuse({ escape: room });
  }
}
