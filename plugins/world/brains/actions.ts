import { z, type Context } from "runo";
import { Emote, Say, Tell } from "runo/channels";
import type { Character } from "runo/characters";
import { Actions, defineAction } from "runo/commands";
import { directionOf, Rooms, Walk, type Exit } from "runo/rooms";
import { zoneOf } from "runo/world";
import type { Thought, Verdict } from "./api.ts";
import { no, scalar, yes, type AddNode } from "./node-parts.ts";
import { texts } from "./habits.ts";
import { template } from "./template.ts";

/** Takes a way out that is chosen only then: the NPC may have moved since it decided. */
const Roam = defineAction<{ shy: boolean }>("brains/roam");

/** Stands in a decision's effects for dropping all that the NPC had queued before it. */
export const DropAll = defineAction("brains/drop-all");

/** The actions of speech, movement and memory. */
export function addActions(ctx: Context, add: AddNode): void {
  const actions = ctx.use(Actions);
  const rooms = ctx.use(Rooms);

  let warned = false;
  function mute(): Verdict {
    if (!warned) ctx.log.warn('NPCs cannot speak or emote, because the plugin "channels" is off.');
    warned = true;
    return no('the plugin "channels" is off');
  }
  const speak = (name: string, action: string, act: (thought: Thought, text: string) => Verdict) =>
    add(name, {
      kind: "action",
      args: texts(),
      build: (written) => (thought) =>
        thought.npc.thinker || actions.has(action)
          ? act(thought, thought.fill(ctx.random.pick([written].flat()) ?? ""))
          : mute(),
    });
  speak("say", Say, (thought, text) => {
    thought.act(Say, { text });
    return yes(`"${text}"`);
  });
  speak("emote", Emote, (thought, text) => {
    thought.act(Emote, { text });
    return yes(`"${text}"`);
  });
  speak("tell", Tell, (thought, text) => {
    const { character } = thought.event;
    if (!character) return no("the event has no character");
    thought.act(Tell, { to: character.id, text });
    return yes(`"${text}"`);
  });

  function waysOut(npc: Character): Exit[] {
    const room = rooms.get(npc.room);
    if (!room) return [];
    return rooms
      .exitsFor(npc, room)
      .map(({ exit }) => exit)
      .filter(
        (exit) =>
          !exit.hidden &&
          zoneOf(exit.to) === room.zone &&
          (rooms.door(room, exit)?.state ?? "open") === "open",
      );
  }
  const hasPlayers = ({ to }: Exit) =>
    [...rooms.occupants(to)].some(({ kind }) => kind === "player");
  actions.add(Roam, {
    run(npc, { shy }) {
      const ranked = waysOut(npc)
        .map((exit) => ({
          exit: exit.name,
          rank: ctx.random.next() + Number(shy && hasPlayers(exit)),
        }))
        .sort((a, b) => a.rank - b.rank);
      return ranked.some(({ exit }) => actions.perform(npc, Walk, { exit })) ? undefined : "";
    },
  });
  for (const [name, shy] of [
    ["wander", false],
    ["flee", true],
  ] as const) {
    add(name, {
      kind: "action",
      npcOnly: true,
      build: () => (thought) => {
        const ways = waysOut(thought.npc).map((exit) => exit.name);
        if (ways.length === 0) return no("no open exit stays in the zone");
        thought.act(Roam, { shy });
        if (shy) thought.act(DropAll, undefined);
        return yes(`it can go ${ways.join(", ")}`);
      },
    });
  }
  add("walk", {
    kind: "action",
    npcOnly: true,
    args: template(),
    build: (written) => (thought) => {
      const exit = thought.fill(written).toLowerCase();
      thought.act(Walk, { exit: directionOf(exit)?.name ?? exit });
      return yes(`it will try ${exit}`);
    },
  });

  add("remember", {
    kind: "action",
    args: z.union([
      template(),
      z.object({ key: template(), value: scalar().optional(), for: z.int().min(1).optional() }),
    ]),
    build: (args) => (thought) => {
      const written = typeof args === "string" ? { key: args } : args;
      const [key, value] = [thought.fill(written.key), thought.fill(written.value ?? "true")];
      thought.remember(key, value, { for: written.for });
      return yes(`"${key}" becomes "${value}"`);
    },
  });
  add("forget", {
    kind: "action",
    args: template(),
    build: (written) => (thought) => {
      const key = thought.fill(written);
      thought.remember(key, undefined);
      return yes(`"${key}" becomes unset`);
    },
  });

  const topic = z.string().min(1);
  add("raise", {
    kind: "action",
    args: z.union([
      topic,
      z.object({
        topic,
        per: template().optional(),
        data: z.record(z.string(), scalar()).optional(),
      }),
    ]),
    build: (args) => (thought) => {
      const { topic, per = "", data = {} } = typeof args === "string" ? { topic: args } : args;
      const filled = Object.entries(data).map(
        ([key, value]) => [key, thought.fill(value)] as const,
      );
      thought.raise(topic, { per: thought.fill(per), data: Object.fromEntries(filled) });
      return yes(`"${topic}" will follow`);
    },
  });
}
