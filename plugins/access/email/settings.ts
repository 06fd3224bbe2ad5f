import { filePath, z, type Context } from "runo";

export const HOUR = 3_600_000;

const server = z.strictObject({
  host: z.string().min(1).describe("The SMTP server."),
  port: z.int().min(1).max(65_535).default(587).describe("Its port."),
  tls: z
    .enum(["starttls", "implicit", "none"])
    .optional()
    .describe(
      "How the connection is encrypted. The default is implicit on port 465, and otherwise starttls.",
    ),
  ca: filePath()
    .optional()
    .describe("A PEM file of the authorities to trust, for a server with a private certificate."),
  user: z.string().optional().describe("The name to log in with."),
  password: z.string().optional().describe("Its password."),
  from: z
    .string()
    .regex(/@/, "an address is like game@example.org")
    .describe("The sender's address."),
});

export const settings = z.object({
  server: server.optional().describe("The SMTP server. Without one, email is off."),
  verifyFor: z
    .int()
    .min(1000)
    .default(24 * HOUR)
    .describe("Milliseconds for which a link to verify an address works."),
  resetFor: z
    .int()
    .min(1000)
    .default(HOUR)
    .describe("Milliseconds for which a link to reset a password works."),
  perHour: z
    .int()
    .min(1)
    .default(5)
    .describe("The most links that one account, or one address, is sent in an hour."),
});

export type Server = z.output<typeof server>;
export type EmailContext = Context<z.output<typeof settings>>;
