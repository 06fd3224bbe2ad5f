import { defineEvent, definePlugin, z } from "runo";
import { Sessions, Views, type Output, type SendOptions } from "runo/sessions";
import { Storage } from "runo/storage";
import { playerId, Characters, Departing, type Character } from "./api.ts";
import { emptyCast, newMember, type Stored } from "./cast.ts";
import { Comings } from "./comings.ts";
import { Parts } from "./parts.ts";

const Sent = defineEvent<{ id: string; output: Output }>("characters/sent");

export default definePlugin({
  name: "characters",
  description: "Who is in the game, and what is stored of them.",
  requires: [Sessions, Views, Storage],
  provides: [Characters],
  config: z.object({
    grace: z
      .int()
      .min(0)
      .default(120_000)
      .describe("Milliseconds that a character stays after its link drops."),
  }),

  init(ctx) {
    const sessions = ctx.use(Sessions);
    const cast = ctx.state("cast", emptyCast);
    const stored = ctx.use(Storage).collection<Stored>("players");
    const comings = new Comings(ctx, cast, stored);
    const parts = new Parts(cast, (character, lazy) => comings.save(character, lazy));

    const send = (character: Character | undefined, output: Output, options?: SendOptions) => {
      if (character?.session) sessions.send(character.session, output, options);
    };
    ctx.on(Sent, ({ id, output }) => send(cast.players.get(id), output));

    ctx.provide(Characters, (user) => ({
      get: (id) => cast.everyone.get(id),
      all: () => cast.everyone.values(),
      players: () => cast.players.values(),
      online: () => cast.online,
      send,
      takesData: ({ session }) =>
        session !== undefined && sessions.get(session)?.client.takesData !== false,
      takesLinks: ({ session }) =>
        session !== undefined && sessions.get(session)?.client.takesLinks !== false,
      print: (character, text) => send(character, { text }, { urgent: true }),
      sendTo: (id, output) =>
        cast.players.has(id)
          ? send(cast.players.get(id), output)
          : ctx.broadcast(Sent, { id, output }),
      part: (name, create, versioning) => parts.declare(user, name, create, versioning),
      savePlace: (character) => comings.savePlace(character),
      create: async (name) =>
        Boolean(
          await stored.update(playerId(name), (taken) =>
            taken ? undefined : { name, createdAt: ctx.now(), parts: {} },
          ),
        ),
      lookUp: async (name) =>
        cast.online.get(playerId(name))?.name ?? (await stored.get(playerId(name)))?.name,
      signIn: (session, name, { roles = [], transit } = {}) =>
        comings.signIn(session, name, roles, transit, (member) => parts.check(member)),
      signOut: (id, reason = "") => comings.signOut(id, reason),
      handOver: (character) => comings.handOver(character),
      spawn({ name, keywords = [] }) {
        const npc = newMember(`npc#${++cast.spawned}`, "npc", {
          name,
          createdAt: ctx.now(),
          parts: {},
        });
        npc.keywords = keywords;
        cast.everyone.set(npc.id, npc);
        return npc;
      },
      despawn(npc) {
        if (npc.kind !== "npc" || !cast.everyone.has(npc.id)) return;
        ctx.emit(Departing, npc);
        cast.everyone.delete(npc.id);
      },
    }));
  },
});
