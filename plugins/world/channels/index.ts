import { definePlugin, z } from "runo";
import { Characters, Perception } from "runo/characters";
import { Actions, Commands, Language, Names } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { Channels, IgnoreLists } from "./api.ts";
import { Directory } from "./directory.ts";
import { RoomHistory } from "./room-history.ts";
import { Ignores } from "./ignores.ts";
import { addListening } from "./listening.ts";
import { Members } from "./members.ts";
import { NameChanges } from "./name-changes.ts";
import { addNotices } from "./notices.ts";
import { addPlayerChannels } from "./player-channels.ts";
import { Publishing } from "./publishing.ts";
import { addSpeech } from "./speech.ts";
import { Tells } from "./tells.ts";
import { Who } from "./who.ts";

const channel = z.object({
  description: z.string().default(""),
  auto: z.boolean().default(true).describe("Players are on it until they leave."),
  role: z.string().optional().describe("Only players with this role see it."),
  readOnly: z.boolean().default(false).describe("Only plugins and NPCs speak on it."),
});
const general = { description: "Talk with everyone in the game.", auto: true };

export default definePlugin({
  name: "channels",
  description: "Speech, emotes, tells, channels and who.",
  requires: [Characters, Commands, Actions, Rooms, Views, Storage, Perception, Names, Language],
  provides: [Channels, IgnoreLists],
  config: z.object({
    channels: z
      .record(z.string(), z.union([z.literal(false), channel]))
      .default({})
      .describe('Channels by name, besides "general". `general: false` removes that one.'),
    notices: z.boolean().default(true).describe("Tell players who signs in and out."),
    history: z.int().min(0).default(50).describe("Lines kept of each channel and room."),
    createRole: z.string().default("player").describe("The role that may open channels."),
  }),

  async init(ctx) {
    const ignores = ctx.create(Ignores);
    const roomHistory = ctx.create(RoomHistory);
    const who = ctx.create(Who);
    const tells = ctx.create(Tells);
    const directory = ctx.create(Directory);
    const members = ctx.create(Members);
    const publishing = ctx.create(Publishing);
    addSpeech(ctx, ignores, roomHistory);
    addListening(ctx, { members, publishing, roomHistory, tells, ignores });
    addPlayerChannels(ctx, directory, members);

    for (const [name, settings] of Object.entries({ general, ...ctx.config.channels }))
      if (settings) publishing.declare(ctx, { name, ...settings });
    if (ctx.config.notices) addNotices(ctx, publishing);
    await directory.load();
    await ctx.create(NameChanges).load();
    ignores.indexAll();

    ctx.provide(IgnoreLists, { of: (player) => ignores.listOf(player) });
    ctx.provide(Channels, (user) => ({
      get: (name) => directory.get(name),
      add: (channel) => publishing.declare(user, channel),
      publish: (message) => publishing.publish(message),
      ignoring: (talker) => ignores.of(talker),
      addTellRoute: (route) => void tells.routes.add(user, user.name, route),
      deliverTell: (from, to, text) => tells.deliver(from, to, text),
      confirmTell: (told) => tells.confirm(told),
      addWhoDetails: (details) => void who.details.add(user, user.name, details),
      addWho: (section) => void who.sections.add(user, user.name, section),
    }));
  },
});
