import { z } from "runo";
import type { ActionName } from "runo/commands";
import { originalOf, resolveId, zoneOf, type Inspector } from "runo/world";
import type { NodeType, Self, Thought, Verdict } from "./api.ts";
import { template } from "./template.ts";

export type AddNode = <Args = undefined>(name: string, type: NodeType<Args>) => void;

export type AddEffect = <Args>(
  name: ActionName<Args>,
  run: (args: Args, self: Self) => unknown,
) => void;

export const no = (why: string): Verdict => ({ ok: false, why });
export const yes = (why: string): Verdict => ({ ok: true, why });

export const NOBODY = no("the event has no character");

/** An id, which may have `${...}` in it. */
export const idTemplate = () => z.union([template(), z.int().transform(String)]);

/** Gives the whole id of the record that a node names. One from a template, such as `${data.id}`, is whole already. */
export function idOf(table: string, written: string, inspector: Inspector) {
  if (written.includes("${")) return (thought: Thought) => thought.fill(written);
  inspector.refer([], table, written);
  const id = resolveId(written, inspector.zone);
  return () => id;
}

/** Gives the id of the room that a node names, or else the thinker's own. In a copy of a zone, that zone's rooms mean the copy's. */
export function roomOf(written: string | undefined, inspector: Inspector) {
  const named = written === undefined ? undefined : idOf("rooms", written, inspector);
  return (thought: Thought): string => {
    const { room: here = "" } = thought.npc;
    if (!named) return here;
    const id = resolveId(named(thought), inspector.zone);
    const zone = zoneOf(id);
    return zone === originalOf(zoneOf(here)) ? zoneOf(here) + id.slice(zone.length) : id;
  };
}

/** Values are compared as text, so that `3` and `"3"` are the same. */
export const scalar = () =>
  z.union([z.literal(""), template(), z.number().transform(String), z.boolean().transform(String)]);
