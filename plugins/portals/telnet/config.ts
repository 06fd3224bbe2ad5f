import { themeSetting, z } from "runo";
import { certificateSettings, socketSettings, type Endpoint } from "runo/listeners";

const TLS_PORT = 4443;
const fact = z.union([z.string(), z.number()]);
const secure = socketSettings().extend(certificateSettings().shape);
const bytes = (usual: number, what: string) => z.int().min(256).default(usual).describe(what);

export const config = socketSettings(4444).extend({
  tls: z
    .union([z.boolean(), secure])
    .default(true)
    .describe(`A second listener, with TLS, on port ${TLS_PORT} by default; false for none.`),
  theme: themeSetting().describe("Styles by tag, laid over the default theme."),
  colour: z
    .preprocess(String, z.enum(["none", "16", "256", "true"]))
    .default("none")
    .describe("The colours for a client that does not say what it can show."),
  compression: z.boolean().default(true).describe("Offers MCCP2."),
  mxp: z.boolean().default(true).describe("Offers MXP, for clickable links."),
  mssp: z
    .record(z.string(), z.union([fact, z.array(fact)]))
    .default({})
    .describe("Facts for listing sites, such as WEBSITE."),
  keepAlive: z
    .int()
    .min(0)
    .default(60_000)
    .describe("Milliseconds between the NOPs sent to an idle client; 0 for none."),
  artWait: z
    .int()
    .min(0)
    .default(250)
    .describe("Milliseconds that a greeting with art waits to hear if the client reads aloud."),
  maxLine: bytes(16_384, "The longest line, in bytes."),
  maxSubnegotiation: bytes(65_536, "The longest GMCP message or other subnegotiation, in bytes."),
  maxUnsent: bytes(2 ** 20, "How many bytes a client may leave unread before it is dropped."),
});

export type Config = z.output<typeof config>;

/** The TLS listener, if there is to be one. It follows the plain one to its host, and to a free port. */
export function secureEndpoint({ tls, host, port }: Config): Endpoint | undefined {
  if (!tls) return undefined;
  const settings = tls === true ? secure.parse({}) : tls;
  const { cert, key, certificates, ca, clientCertificates } = settings;
  return {
    ...settings,
    host: settings.host ?? host,
    port: settings.port ?? (port === 0 ? 0 : TLS_PORT),
    tls: { cert, key, ...(certificates && { certificates }), ca, clientCertificates },
  };
}
