import { z } from "runo";

const FLAGS = ["channels", "players", "tells", "games", "achievements"] as const;

const isSocketUrl = (url: string) => /^wss?:\/\/[^#]+$/.test(url) && URL.canParse(url);

const remoteChannel = z
  .string()
  .regex(
    /^(?!all$)[a-z_-]{3,15}$/i,
    'a hub\'s channel is 3 to 15 letters, "_" or "-", and not "all"',
  );

export const settings = z
  .object({
    url: z
      .string()
      .refine((url) => url === "" || isSocketUrl(url), "expected a ws:// or wss:// address")
      .default("")
      .describe("The hub, such as ws://127.0.0.1:4110/socket. With none, the bridge is off."),
    clientId: z.string().default("").describe("This game's id at the hub."),
    clientSecret: z.string().default("").describe("This game's secret at the hub."),
    channels: z
      .record(
        z
          .string()
          .regex(
            /^[a-z][a-z0-9-]{1,19}$/,
            "a local channel is 2 to 20 small letters, digits or hyphens",
          ),
        remoteChannel,
      )
      .default({})
      .describe("Local channels, each with the hub's channel that it is joined to."),
    supports: z
      .array(z.enum(FLAGS))
      .refine((flags) => flags.includes("channels"), 'the hub requires "channels"')
      .default([...FLAGS])
      .describe("The parts of the protocol to take part in."),
    notices: z.boolean().default(true).describe("Tell players who signs in to other games."),
    timeout: z.int().min(1).default(10_000).describe("Milliseconds that the hub has to answer."),
    silence: z
      .int()
      .min(1)
      .default(60_000)
      .describe("Milliseconds with no frame after which the hub is taken for dead."),
    firstRetry: z.int().min(1).default(1000).describe("Milliseconds before connecting again."),
    longestRetry: z.int().min(1).default(60_000).describe("The wait doubles up to this."),
  })
  .superRefine((config, check) => {
    for (const key of ["clientId", "clientSecret"] as const)
      if (config.url && !config[key])
        check.addIssue({
          code: "custom",
          path: [key],
          message: "it is needed when there is a url",
        });
  });

export type Settings = z.output<typeof settings>;

/** Makes the hub's words fit for the log, in case they quote the login. */
export const withoutSecret = ({ clientSecret }: Settings, text: string): string =>
  text.replaceAll(clientSecret, "(the secret)");
