import { z } from "runo";
import { endpointSettings } from "runo/listeners";

const uuid = z.guid('expected a UUID. Make one with: node -p "crypto.randomUUID()"');
const connection = z.union([
  z.object({ type: z.enum(["telnet", "secure telnet"]), host: z.string(), port: z.int() }),
  z.object({ type: z.literal("web"), url: z.url() }),
]);

const game = z.object({
  clientId: uuid,
  clientSecret: uuid,
  displayName: z.string().optional().describe("Its full title. The default is its short name."),
  description: z.string().optional(),
  homepage: z.url().optional(),
  connections: z.array(connection).optional().describe("Where people can play it."),
  hidden: z.boolean().default(false).describe("Leaves it out of lists of games."),
  hidePlayers: z.boolean().default(false).describe("Hides its players, and so turns off tells."),
});

export const settings = endpointSettings(4110).extend({
  games: z
    .record(
      z.string().regex(/^[A-Za-z0-9]{1,15}$/, "a short name is 1 to 15 ASCII letters and digits"),
      game,
    )
    .superRefine((games, check) => {
      const taken = new Set(["grapevine"]);
      for (const [name, { clientId }] of Object.entries(games)) {
        if (taken.has(name.toLowerCase()))
          check.addIssue({
            code: "custom",
            path: [name],
            message: "that name, in some letter case, is taken",
          });
        if (taken.has(clientId.toLowerCase()))
          check.addIssue({
            code: "custom",
            path: [name, "clientId"],
            message: "another game has that id",
          });
        taken.add(name.toLowerCase()).add(clientId.toLowerCase());
      }
    })
    .describe("The games that may log in, by short name."),
  heartbeat: z.int().min(1).default(15_000).describe("Milliseconds between heartbeats."),
  grace: z
    .int()
    .min(0)
    .default(60_000)
    .describe("Milliseconds after its last socket closes that a game is announced as gone."),
  downtime: z
    .int()
    .min(0)
    .default(5000)
    .describe("Milliseconds that games are asked to stay away when the hub shuts down."),
});

export type Settings = z.output<typeof settings>;
export type Registration = z.output<typeof game>;
