import { z, type Context } from "runo";
import { Commands } from "runo/commands";
import type { Thought, Verdict } from "./api.ts";
import { Evaluation } from "./evaluation.ts";
import { idOf, idTemplate, no, NOBODY, roomOf, scalar, yes, type AddNode } from "./node-parts.ts";
import { hear, match, parsePattern, pattern } from "./pattern.ts";
import { factOf, template } from "./template.ts";

const patterns = z.union([pattern(), z.array(pattern()).min(1)]);
const topic = z.string().min(1);

/** Why an event is not one that a node listens for, if it is not. The node must return that. */
export function unheeded(
  thought: Thought,
  topics: readonly string[],
  toMe = false,
): Verdict | undefined {
  const { event, npc } = thought;
  if (!topics.includes(event.topic)) {
    if (thought instanceof Evaluation) thought.judgements--;
    return no(`the event is "${event.topic}"`);
  }
  return toMe && event.target !== npc ? no("it is not aimed at this NPC") : undefined;
}

/** The conditions on events and memory. */
export function addConditions(ctx: Context, add: AddNode): void {
  // One line is tried on every pattern of every NPC in the room.
  let last = hear("");

  const speech = { hears: ["say", "whisper", "tell"], told: ["tell"] };
  for (const [name, topics] of Object.entries(speech)) {
    add(name, {
      kind: "condition",
      args: z.union([patterns, z.object({ pattern: patterns, toMe: z.boolean().optional() })]),
      build(args) {
        const { pattern: sources, toMe } =
          typeof args === "string" || Array.isArray(args) ? { pattern: args, toMe: false } : args;
        const phrases = [sources].flat().flatMap(parsePattern);
        return (thought) => {
          const refusal = unheeded(thought, topics, toMe);
          if (refusal) return refusal;
          const line = factOf(thought.event.data, "text") ?? "";
          if (line !== last.line) last = hear(line);
          const captures = match(phrases, last);
          if (!captures) return no("the words do not match");
          thought.capture(captures);
          const shown = [...captures.keys()].map((key) =>
            thought.fill(`, ${key} is "\${match.${key}}"`),
          );
          return yes(`the words match${shown.join("")}`);
        };
      },
    });
  }

  add("event", {
    kind: "condition",
    args: z.union([
      topic,
      z.object({
        topic: z.union([topic, z.array(topic).min(1)]),
        data: z.record(z.string(), scalar()).optional(),
        item: idTemplate().optional(),
        toMe: z.boolean().optional(),
      }),
    ]),
    build(args, inspector) {
      const { topic, data = {}, item, toMe } = typeof args === "string" ? { topic: args } : args;
      const type = item === undefined ? undefined : idOf("items", item, inspector);
      const topics = [topic].flat();
      return (thought) => {
        const refusal = unheeded(thought, topics, toMe);
        if (refusal) return refusal;
        const about = factOf(thought.event.data, "item");
        if (type && about !== type(thought)) return no(`its item is ${quoted(about)}`);
        for (const [key, wanted] of Object.entries(data)) {
          const value = factOf(thought.event.data, key);
          if (value !== thought.fill(wanted)) return no(`its ${key} is ${quoted(value)}`);
        }
        return yes(`the event is "${thought.event.topic}"`);
      };
    },
  });

  for (const [node, topic, did] of [
    ["enters", "arrive", "came in"],
    ["leaves", "leave", "went out"],
  ] as const) {
    add(node, {
      kind: "condition",
      args: z.literal([true, "player", "npc"]).default(true),
      build: (kind) => (thought) => {
        const { name, kind: actual } = thought.event.character ?? {};
        return (
          unheeded(thought, [topic]) ??
          (kind === true || kind === actual ? yes(`${name} ${did}`) : no(`${name} is no ${kind}`))
        );
      },
    });
  }

  add("used", {
    kind: "condition",
    args: z.union([z.literal(true), topic, z.array(topic).min(1)]).default(true),
    build: (verbs) => (thought) => {
      const verb = factOf(thought.event.data, "verb") ?? "";
      const ok = verbs === true || [verbs].flat().includes(verb);
      return unheeded(thought, ["use"]) ?? { ok, why: `its verb is "${verb}"` };
    },
  });

  add("present", {
    kind: "condition",
    build:
      () =>
      ({ npc, event: { character } }) => {
        if (!character) return NOBODY;
        const ok = character.room === npc.room;
        return { ok, why: `${character.name} is ${ok ? "here" : "elsewhere"}` };
      },
  });

  add("in", {
    kind: "condition",
    args: z.union([idTemplate(), z.array(idTemplate()).min(1)]),
    build(written, inspector) {
      const rooms = [written].flat().map((each) => roomOf(each, inspector));
      return (thought) => {
        const { room } = thought.npc;
        return { ok: rooms.some((each) => each(thought) === room), why: `it is in ${room}` };
      };
    },
  });

  add("memory", {
    kind: "condition",
    args: z.union([
      template(),
      z
        .object({
          key: template(),
          equals: scalar().optional(),
          differs: scalar().optional(),
          unset: z.literal(true).optional(),
        })
        .refine((test) => Object.keys(test).length <= 2, "give one of equals, differs and unset"),
    ]),
    build: (args) => (thought) => {
      const {
        key: written,
        equals,
        differs,
        unset,
      } = typeof args === "string" ? { key: args } : args;
      const key = thought.fill(written);
      const value = thought.recall(key);
      let ok = unset ? value === undefined : value !== undefined;
      if (equals !== undefined) ok = value === thought.fill(equals);
      if (differs !== undefined) ok = value !== thought.fill(differs);
      return { ok, why: `"${key}" is ${quoted(value)}` };
    },
  });

  const commands = ctx.use(Commands);
  add("command", {
    kind: "condition",
    args: z.string().regex(/^\S+$/, "give a command's first word"),
    build: (word) => () =>
      commands.has(word.toLowerCase())
        ? yes(`players can type "${word}"`)
        : no(`the game has no command "${word}"`),
  });

  add("chance", {
    kind: "condition",
    args: z.number().min(0).max(1),
    build: (probability) => () => {
      const roll = ctx.random.next();
      return { ok: roll < probability, why: `it rolled ${roll.toFixed(2)}` };
    },
  });
}

export const quoted = (value: string | undefined) => (value === undefined ? "unset" : `"${value}"`);
