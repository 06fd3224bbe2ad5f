import { z } from "runo";
import { certificateSettings, socketSettings } from "runo/listeners";

const proxy = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6(), z.literal("local")], {
  error: 'expected an address, a range such as 10.0.0.0/8, or "local" for a UNIX socket',
});

const tls = certificateSettings().extend({
  port: z.int().min(0).max(65_535).optional().describe("Serves HTTPS here, beside plain HTTP."),
});

export const settings = socketSettings(4500).extend({
  tls: z
    .union([z.boolean(), tls])
    .default(false)
    .describe("Serves HTTPS: true for a self-signed certificate, or the settings of your own."),
  trustedProxies: z
    .array(proxy)
    .default([])
    .describe("Whose X-Forwarded-For and X-Forwarded-Proto are believed."),
  url: z
    .url({ protocol: /^https?$/ })
    .refine((url) => !URL.canParse(url) || new URL(url).pathname === "/", {
      message: "the site must be at the root of its host, such as https://play.example.org",
    })
    .transform((url) => new URL(url).origin)
    .optional()
    .describe("Where players find the site. The default is the listener's own address."),
});

export type Settings = z.output<typeof settings>;
