import { isRecord, suggest } from "runo";
import { parseCell } from "runo/overworld";
import { exitName } from "runo/rooms";
import { resolveId, zoneOf } from "runo/world";
import type { Draft } from "./draft.ts";
import type { Keys } from "./rewrite.ts";

/** An id without its zone. */
export const localId = (id: string): string => id.slice(zoneOf(id).length + 1);

/** An id as a file of this zone would write it. */
export const referenceTo = (id: string, zone: string): string =>
  zoneOf(id) === zone ? localId(id) : id;

/** The id that was probably meant, as it must be typed in the zone `here`. Either half may be mistyped. */
export function suggestId(
  typed: string,
  here: string,
  zones: readonly string[],
  recordsIn: (zone: string) => readonly { id: string }[],
): string | undefined {
  const closest = (word: string, all: readonly string[]) =>
    all.includes(word) ? word : suggest(word, all);
  const id = resolveId(typed, here);
  const zone = closest(zoneOf(id), zones);
  const name =
    zone &&
    closest(
      localId(id),
      recordsIn(zone).map((record) => localId(record.id)),
    );
  return name && (typed.includes(":") ? `${zone}:${name}` : name);
}

/** Where a room is written in its zone's file. A cell of the overworld has the same fields as a room. */
export const keysOf = (room: string): Keys =>
  parseCell(localId(room)) ? ["overworld", "cells", localId(room)] : ["rooms", localId(room)];

/** Where an exit is written, however the file spells it. Undefined if the file does not list it. */
export function exitKeys(draft: Draft, room: string, name: string): Keys | undefined {
  const keys = [...keysOf(room), "exits"];
  const exits = draft.get(keys);
  const word = Object.keys(isRecord(exits) ? exits : {}).find((each) => exitName(each) === name);
  return word === undefined ? undefined : [...keys, word];
}

/** An id for a new room, made from its name: `The Old Mill` gives `old-mill`, then `old-mill-2`. */
export function freshId(name: string, isTaken: (id: string) => boolean): string {
  const words =
    name
      .normalize()
      .toLowerCase()
      .replace(/['’]/g, "")
      .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [];
  const stem =
    words
      .filter((word, at) => at > 0 || !["a", "an", "the"].includes(word))
      .slice(0, 4)
      .join("-") || "room";
  let id = stem;
  for (let count = 2; isTaken(id); count++) id = `${stem}-${count}`;
  return id;
}
