import { definePlugin, z } from "runo";
import { Listeners } from "runo/listeners";
import { Packets } from "./api.ts";
import { declare } from "./declare.ts";
import { PacketServer } from "./server.ts";

export default definePlugin({
  name: "packets",
  description: "Text and binary packet protocols, for games with a client of their own.",
  requires: [Listeners],
  provides: [Packets],
  config: z.object({
    maxFrame: z
      .int()
      .min(16)
      .default(2 ** 17)
      .describe("The longest packet, in bytes."),
    maxUnsent: z
      .int()
      .min(256)
      .default(2 ** 20)
      .describe("How many bytes a client may leave unread before it is dropped."),
    idleTimeout: z
      .int()
      .min(1)
      .default(600_000)
      .describe("Milliseconds that a client may go without sending a valid packet."),
  }),

  init(ctx) {
    const server = ctx.create(PacketServer);
    ctx.provide(Packets, (user) => ({
      protocol: (name, options) => declare(server, user, name, options),
    }));
  },
});
