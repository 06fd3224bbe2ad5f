import { filePath, themeSetting, z, type Context } from "runo";
import { socketSettings } from "runo/listeners";

export const settings = socketSettings(4422).extend({
  hostKey: filePath()
    .optional()
    .describe("The server's private key. The default is made on the first run."),
  theme: themeSetting().describe("Styles by tag, laid over the default theme."),
  loginTimeout: z
    .int()
    .min(1)
    .default(120_000)
    .describe("Milliseconds that a client has to authenticate and open its terminal."),
  history: z.int().min(0).default(100).describe("How many lines the up arrow goes back."),
  maxLine: z.int().min(256).default(16_384).describe("The longest line, in characters."),
  maxUnsent: z
    .int()
    .min(256)
    .default(2 ** 20)
    .describe("How many bytes a client may leave unread before it is dropped."),
});

export type SshContext = Context<z.output<typeof settings>>;
