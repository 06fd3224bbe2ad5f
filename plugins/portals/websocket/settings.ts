import { themeSetting, z } from "runo";

const origin = z
  .string()
  .refine((text) => text === "*" || (URL.canParse(text) && new URL(text).origin === text), {
    message: 'an origin is "*", or a scheme and a host with no path, such as https://example.org',
  });

export const settings = z.object({
  origins: z.array(origin).default([]).describe("Other sites whose pages may connect."),
  ping: z
    .int()
    .min(100)
    .default(20_000)
    .describe("Milliseconds between pings. A peer that is silent from one to the next is dropped."),
  resumeWindow: z
    .int()
    .min(0)
    .default(120_000)
    .describe("Milliseconds for which a dropped session can be resumed."),
  resumeBuffer: z
    .int()
    .min(0)
    .default(256 * 1024)
    .describe("Characters of recent output that each session keeps for a resume."),
  resumeTotal: z
    .int()
    .min(0)
    .default(2 ** 26)
    .describe(
      "Characters kept for resumes by all sessions together. With many, each keeps its share.",
    ),
  maxFrame: z
    .int()
    .min(256)
    .default(16 * 1024)
    .describe("The most bytes in a client's frame, and in a line made of several."),
  maxUnsent: z
    .int()
    .min(1024)
    .default(1024 * 1024)
    .describe("Bytes that may wait for a client which is not reading, before it is dropped."),
  theme: themeSetting().describe("Colours for the terminal and gmcp subprotocols."),
});

export type Settings = z.output<typeof settings>;
