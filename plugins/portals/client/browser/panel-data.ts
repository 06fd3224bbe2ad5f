import type { OutOfBand } from "runo/sessions";
import * as z from "zod/mini";

const id = z.coerce.string();
const choice = z.object({ label: z.string(), command: z.string() });
const person = z.object({ id, name: z.string(), kind: z.optional(z.string()) });
const item = z.object({
  id,
  name: z.string(),
  attrib: z.optional(z.string()),
  verbs: z.optional(z.array(choice)),
});
const room = z.object({
  id: z.optional(id),
  name: z.string(),
  area: z.optional(z.string()),
  exits: z.optional(z.record(z.string(), z.unknown())),
});
const mapRoom = z.object({
  id,
  name: z.optional(z.string()),
  x: z.number(),
  y: z.number(),
  exits: z.optional(z.array(z.object({ name: z.string(), to: id }))),
  symbol: z.optional(z.string()),
  colour: z.optional(z.string().check(z.regex(/^#[0-9a-f]{6}$/i))),
});
const area = z.object({ name: z.string(), rooms: z.array(mapRoom) });
const channel = z.object({
  name: z.string(),
  caption: z.optional(z.string()),
  command: z.optional(z.string()),
});
const sky = z.partial(z.object({ hour: z.number(), period: z.string(), weather: z.string() }));
const remark = z.object({ channel: z.string(), talker: z.optional(z.string()), text: z.string() });
const member = z.object({
  name: z.string(),
  leader: z.optional(z.boolean()),
  here: z.optional(z.boolean()),
  you: z.optional(z.boolean()),
  linked: z.optional(z.boolean()),
  place: z.optional(z.string()),
  hp: z.optional(z.number()),
  maxhp: z.optional(z.number()),
});
const foe = z.partial(z.object({ name: z.string(), health: z.number() }));
const quest = z.object({ name: z.string(), task: z.string(), count: z.number(), of: z.number() });

export type Quest = z.infer<typeof quest>;
export type Member = z.infer<typeof member>;
export type Choice = z.infer<typeof choice>;
export type Item = z.infer<typeof item>;
export type Area = z.infer<typeof area>;
export type MapRoom = z.infer<typeof mapRoom>;
export type Channel = z.infer<typeof channel>;
export type Remark = z.infer<typeof remark> & { number: number };

/** All that out-of-band data has told of the game. A part is absent until its plugin sends it. */
export interface PanelData {
  name?: string | undefined;
  room?: z.infer<typeof room> | undefined;
  people?: z.infer<typeof person>[] | undefined;
  area?: Area | undefined;
  vitals?: { name: string; now: number; most: number }[] | undefined;
  foe?: z.infer<typeof foe> | undefined;
  quests?: Quest[] | undefined;
  party?: Member[] | undefined;
  carried?: Item[] | undefined;
  lying?: Item[] | undefined;
  channels?: Channel[] | undefined;
  remarks?: Remark[] | undefined;
  sky?: z.infer<typeof sky> | undefined;
  words?: string[] | undefined;
}

const REMARKS_PER_CHANNEL = 200;
/** These are part of the same conversation as `say`, so they share its tab. */
const IN_THE_ROOM = ["whisper", "emote"];

/** The parts that each plugin feeds. */
const FED_BY = new Map<string, (keyof PanelData)[]>([
  ["rooms", ["room", "people"]],
  ["maps", ["area"]],
  ["sky", ["sky"]],
  ["stats", ["vitals"]],
  ["combat", ["foe"]],
  ["quests", ["quests"]],
  ["parties", ["party"]],
  ["items", ["carried", "lying"]],
  ["channels", ["channels", "remarks"]],
]);

type Change = (panelData: PanelData, value: unknown) => PanelData | undefined;

/** Any plugin may send any data, so what does not fit is passed over. */
const when =
  <T>(schema: z.ZodMiniType<T>, change: (value: T, panelData: PanelData) => PanelData): Change =>
  (panelData, value) => {
    const parsed = schema.safeParse(value);
    return parsed.success ? change(parsed.data, panelData) : undefined;
  };

const without = ({ people = [] }: PanelData, gone: string) =>
  people.filter(({ id }) => id !== gone);

const CHANGES = new Map<string, Change>(
  Object.entries({
    "char.name": when(z.object({ name: z.string() }), ({ name }) => ({ name })),
    "room.info": when(room, (room) => ({ room })),
    "room.players": when(z.array(person), (people) => ({ people })),
    "room.addplayer": when(person, (who, now) => ({ people: [...without(now, who.id), who] })),
    "room.removeplayer": when(person, (who, now) => ({ people: without(now, who.id) })),
    "sky.info": when(sky, (sky) => ({ sky })),
    "map.area": when(area, (area) => ({ area })),
    "char.vitals": when(z.record(z.string(), z.unknown()), (all) => ({
      vitals: Object.keys(all)
        .map((name) => ({ name, now: Number(all[name]), most: Number(all[`max${name}`]) }))
        .filter(({ now, most }) => Number.isFinite(now + most)),
    })),
    "char.foe": when(foe, (foe) => ({ foe })),
    "char.quests": when(z.array(quest), (quests) => ({ quests })),
    "char.party": when(z.object({ members: z.array(member) }), ({ members }) => ({
      party: members,
    })),
    "char.items.list": when(
      z.object({ location: z.enum(["inv", "room"]), items: z.array(item) }),
      ({ location, items }) => (location === "inv" ? { carried: items } : { lying: items }),
    ),
    "comm.channel.list": when(z.array(channel), (channels) => ({ channels })),
    "comm.channel.text": when(remark, (heard, { remarks = [] }) => {
      const said = IN_THE_ROOM.includes(heard.channel) ? { ...heard, channel: "say" } : heard;
      const oldest = remarks
        .filter((each) => each.channel === said.channel)
        .at(-REMARKS_PER_CHANNEL);
      const number = (remarks.at(-1)?.number ?? 0) + 1;
      return { remarks: [...remarks.filter((each) => each !== oldest), { ...said, number }] };
    }),
    "runo.words": when(z.array(z.string()), (words) => ({ words })),
    "runo.stopped": when(z.array(z.string()), (plugins) =>
      Object.fromEntries(
        plugins.flatMap((plugin) => FED_BY.get(plugin) ?? []).map((part) => [part, undefined]),
      ),
    ),
  }),
);

/** The panels' data after a message. It is the same object if the message says nothing to it. */
export function redraw(panelData: PanelData, { name, value }: OutOfBand): PanelData {
  const change = CHANGES.get(name.toLowerCase())?.(panelData, value);
  return change ? { ...panelData, ...change } : panelData;
}

/** Whether the player is past the login. */
export const isPlaying = ({ name, room }: PanelData): boolean => Boolean(name ?? room);
