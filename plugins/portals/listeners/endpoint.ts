import { filePath, z } from "runo";

const alarm = z.object({
  connections: z.int().min(1),
  cooldown: z.int().min(0).default(60_000).describe("Milliseconds before it may ring again."),
});

const network = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()], {
  error: "expected an address, or a range such as 10.0.0.0/8",
});

/** Where a listener listens, and its limits. `port` is the default port. Add your own keys with `.extend`. */
export function socketSettings(port?: number) {
  const number = z.int().min(0).max(65_535).describe("The TCP port; 0 picks a free one.");
  return z.object({
    host: z.string().min(1).optional().describe("The address. The default is the game's host."),
    port: port === undefined ? number.optional() : number.default(port),
    path: filePath().optional().describe("A UNIX socket, in place of a port."),
    fd: z.int().min(3).optional().describe("An inherited listening socket, in place of a port."),
    proxy: z
      .union([z.boolean(), z.array(network).min(1)])
      .default(false)
      .describe("Requires a PROXY header: from anyone, or from these addresses only."),
    maxConnections: z.int().min(0).default(20_000).describe("Further connections are refused."),
    handshakeTimeout: z
      .int()
      .min(1)
      .default(10_000)
      .describe("Milliseconds for the PROXY header and the TLS handshake."),
    alarms: z.array(alarm).default([]).describe("Numbers of connections to be warned at."),
  });
}

/** A TLS listener's certificate, and what it asks of clients. */
export const certificateSettings = () =>
  z.object({
    cert: filePath().optional().describe("A PEM certificate chain. The default is self-signed."),
    key: filePath().optional().describe("The certificate's PEM private key."),
    certificates: z
      .array(z.object({ cert: filePath(), key: filePath() }))
      .optional()
      .describe("More certificates. A client gets the first that covers the name it asks for."),
    ca: filePath().optional().describe("The authorities that vouch for clients' certificates."),
    clientCertificates: z
      .enum(["off", "optional", "required"])
      .default("off")
      .describe("Whether clients are asked for a certificate."),
  });

/** All the settings of one listener: `socketSettings`, and `tls` as true or as `certificateSettings`. */
export const endpointSettings = (port?: number) =>
  socketSettings(port).extend({
    tls: z
      .union([z.boolean(), certificateSettings()])
      .default(false)
      .describe("Speaks TLS: true for a self-signed certificate, or the settings of your own."),
  });

export type Endpoint = z.output<ReturnType<typeof endpointSettings>>;
export type CertificateSettings = z.output<ReturnType<typeof certificateSettings>>;
