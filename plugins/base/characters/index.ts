import { defineEvent, definePlugin, z } from "runo";
import { Sessions, Views, type Output, type SendOptions } from "runo/sessions";
import { Storage } from "runo/storage";
import { playerId, Characters, Departing, Perception, type Character } from "./api.ts";
import { AllParts, PlayerRecords } from "./api.ts";
import { Identities } from "./identity.ts";
import { Logins } from "./logins.ts";
import { Parts } from "./parts.ts";
import { PerceptionRules } from "./perception.ts";
import { OutputRenamer } from "./renaming.ts";
import { newRecord, rosterOf } from "./roster.ts";
import { CharacterStore } from "./store.ts";
import { PlayerTasks } from "./tasks.ts";

const Sent = defineEvent<{ id: string; output: Output }>("characters/sent");

export default definePlugin({
  name: "characters",
  description: "Who is in the game, and what is stored of them.",
  requires: [Sessions, Views, Storage],
  provides: [Characters, Perception, PlayerRecords, AllParts],
  config: z.object({
    grace: z
      .int()
      .min(0)
      .default(120_000)
      .describe("Milliseconds that a character stays after its link drops."),
  }),

  init(ctx) {
    const sessions = ctx.use(Sessions);
    const roster = rosterOf(ctx);
    const store = ctx.create(CharacterStore);
    const parts = ctx.create(Parts);
    const logins = ctx.create(Logins);

    const send = (character: Character | undefined, output: Output, options?: SendOptions) => {
      if (character?.session) sessions.send(character.session, output, options);
    };
    ctx.on(Sent, ({ id, output }) => send(roster.players.get(id), output));

    const despawn = (npc: Character) => {
      if (npc.kind !== "npc" || !roster.everyone.has(npc.id)) return;
      ctx.emit(Departing, npc);
      roster.everyone.delete(npc.id);
    };

    const rules = ctx.create(PerceptionRules);
    const renamer = ctx.create(OutputRenamer);
    const stranger = newRecord("#stranger", "player", { name: "", createdAt: 0, parts: {} });
    ctx.provide(Perception, (user) => ({
      addRule: (rule) => rules.add(user, rule),
      seen: (viewer, kind, subject) => rules.seen(viewer, kind, subject),
      filter: (viewer, kind, subjects) =>
        [...subjects].filter((each) => rules.nameFor(viewer, kind, each) !== undefined),
      named: (viewer, text) => renamer.named(viewer, text),
      isClear: (viewer, kinds) => rules.isClear(viewer, kinds),
      isClearIn: (room) => rules.isClearIn(room),
      stranger,
    }));

    const tasks = ctx.create(PlayerTasks);
    const identities = ctx.create(Identities);
    ctx.provide(PlayerRecords, (user) => ({
      addTask: (name, task) => tasks.add(user, name, task),
      partsOf: (character) => parts.copiesOf(character),
      rename: (name, newName) => identities.rename(name, newName),
      delete: (name) => identities.delete(name),
    }));

    ctx.provide(AllParts, {
      read: (who) => parts.read(who),
      write: (...args) => parts.write(...args),
    });

    ctx.provide(Characters, (user) => ({
      get: (id) => roster.everyone.get(id),
      all: () => roster.everyone.values(),
      players: () => roster.players.values(),
      online: () => roster.online,
      send,
      takesData: ({ session }) =>
        session !== undefined && sessions.get(session)?.client.takesData !== false,
      takesLinks: ({ session }) =>
        session !== undefined && sessions.get(session)?.client.takesLinks !== false,
      print: (character, text) => send(character, { text }, { urgent: true }),
      sendTo: (id, output) =>
        roster.players.has(id)
          ? send(roster.players.get(id), output)
          : ctx.broadcast(Sent, { id, output }),
      part: (name, create, options) => parts.declare(user, name, create, options),
      savePlace: (character) => store.savePlace(character),
      create: (name) => store.create(name),
      lookUp: async (name) =>
        roster.online.get(playerId(name))?.name ?? (await store.nameOf(playerId(name))),
      signIn: (session, name, { roles = [], transit } = {}) =>
        logins.signIn(session, name, roles, transit),
      signOut: (id, reason = "") => logins.signOut(id, reason),
      handOver: (character) => logins.handOver(character),
      spawn({ name, keywords = [] }) {
        user.checkpoint();
        if (typeof name !== "string") throw new TypeError(`an NPC's name must be a string`);
        const stored = { name, createdAt: ctx.now(), parts: {} };
        const npc = Object.assign(newRecord(`npc#${++roster.spawned}`, "npc", stored), {
          keywords,
        });
        roster.everyone.set(npc.id, npc);
        user.onRollback(() => despawn(npc));
        return npc;
      },
      despawn(npc) {
        user.checkpoint();
        user.afterCommit(() => despawn(npc));
      },
    }));
  },
});
