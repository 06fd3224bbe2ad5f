import { z } from "runo";
import type { Brains } from "runo/brains";
import { zoneOf } from "runo/world";
import type { Period, Sky, Weather } from "./api.ts";
import { PERIODS } from "./clock.ts";
import { WEATHERS } from "./weather.ts";

const oneOrMore = <T extends z.ZodType>(one: T) => z.union([one, z.array(one).min(1)]);
const hour = z.int().min(0).max(24);

/** The conditions that brains can put on the sky. */
export function addNodes(brains: Brains, sky: Sky): void {
  brains.addNode<Period | Period[] | { from: number; to: number }>("time", {
    kind: "condition",
    args: z.union([oneOrMore(z.enum(PERIODS)), z.object({ from: hour, to: hour })]),
    build: (wanted) => () => {
      const { hour, period } = sky.time();
      const why = `it is ${period}, in hour ${hour}`;
      if (typeof wanted === "string" || Array.isArray(wanted))
        return { ok: [wanted].flat().includes(period), why };
      const { from, to } = wanted;
      return { ok: from <= to ? hour >= from && hour < to : hour >= from || hour < to, why };
    },
  });
  brains.addNode<Weather | Weather[]>("weather", {
    kind: "condition",
    args: oneOrMore(z.enum(WEATHERS)),
    build:
      (wanted) =>
      ({ npc: { room = "" } }) => {
        const weather = sky.weather(zoneOf(room));
        return { ok: [wanted].flat().includes(weather), why: `the weather is ${weather}` };
      },
  });
  for (const [name, test] of [
    ["dark", (room: string) => sky.isDark(room)],
    ["indoors", (room: string) => sky.isIndoors(room)],
  ] as const) {
    brains.addNode(name, {
      kind: "condition",
      build:
        () =>
        ({ npc: { room = "" } }) => {
          const ok = test(room);
          return { ok, why: `the room is ${ok ? "" : "not "}${name}` };
        },
    });
  }
}
