import { createHash, createPrivateKey, X509Certificate } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createSecureContext, createServer, type Server, type TLSSocket } from "node:tls";
import { codeOf, messageOf, shortPath, type Context } from "runo";
import type { PeerCertificate } from "./api.ts";
import type { ListenerSpec } from "./spec.ts";
import { selfSigned } from "./self-signed.ts";

/** Node's own handshake timer is put out of the way of the listener's. */
const NEVER = 2 ** 31 - 1;

interface Held {
  /** It never listens: sockets are handed to it once they have been let in. */
  server: Server;
  digest: string;
  selfSigned: boolean;
}

const keyOf = ({ tls }: ListenerSpec) => JSON.stringify(tls);

/** The TLS side of each secure listener, kept in step with its files. */
export class Certificates {
  readonly #held: Map<string, Held>;
  readonly #selfSigned: string;
  /** A self-signed certificate that is being made. */
  #signing: Promise<string> | undefined;

  /** `secured` and `failed` are relays, told how each handshake ends. */
  constructor(
    private readonly ctx: Context,
    private readonly secured: (socket: TLSSocket) => void,
    private readonly failed: (error: Error, socket: TLSSocket) => void,
  ) {
    this.#held = ctx.keep("certificates", () => new Map<string, Held>());
    this.#selfSigned = join(ctx.game.dataDir, "tls", "self-signed.pem");
  }

  serverFor(spec: ListenerSpec): Server | undefined {
    return this.#held.get(keyOf(spec))?.server;
  }

  isSelfSigned(spec: ListenerSpec): boolean {
    return this.#held.get(keyOf(spec))?.selfSigned ?? false;
  }

  /** Throws if the operator's files are unusable, unless good ones are in use already. */
  check(spec: ListenerSpec): void {
    if (!spec.tls) return;
    const { cert, key, ca, clientCertificates } = spec.tls;
    if (!cert !== !key) {
      const cause = 'needs both "cert" and "key", or neither.';
      throw spec.problem("CONFIG_MISSING_SETTING", cert ? "cert" : "key", cause);
    }
    if (clientCertificates === "required" && !ca) {
      const cause = 'requires client certificates, but has no "ca" to check them against.';
      throw spec.problem("CONFIG_MISSING_SETTING", "clientCertificates", cause);
    }
    if (this.serverFor(spec)) return;
    if (cert) this.refresh(spec);
    else {
      if (ca) readPem(spec, "ca", ca);
      readMore(spec);
      // It is made while the other plugins start. `prepare` reports a failure.
      if (!this.ctx.game.checking && !existsSync(this.#selfSigned)) this.#sign().catch(() => {});
    }
  }

  /** Makes the self-signed certificate, if this listener wants it and there is none. */
  async prepare(spec: ListenerSpec): Promise<void> {
    if (!spec.tls || this.serverFor(spec)) return;
    if (!existsSync(this.#selfSigned)) await this.#signOwn();
    this.refresh(spec);
  }

  /** Takes up files that have changed. It throws, with the old ones in use, if they are unusable. */
  refresh(spec: ListenerSpec): void {
    if (!spec.tls) return;
    const { cert = this.#selfSigned, key = cert, ca, clientCertificates } = spec.tls;
    const pems = {
      cert: readPem(spec, "cert", cert),
      key: readPem(spec, "key", key),
      // With no list, Node would trust every public authority to vouch for clients.
      ca: ca ? readPem(spec, "ca", ca) : [],
    };
    const more = readMore(spec);
    const digest = createHash("sha256")
      .update(JSON.stringify([pems, more]))
      .digest("base64");
    const held = this.#held.get(keyOf(spec));
    if (held?.digest === digest) return;
    const certificate = new X509Certificate(pems.cert);
    if (!certificate.checkPrivateKey(createPrivateKey(pems.key)))
      throw spec.problem("TLS_BAD_FILE", "key", "has a key that is not its certificate's.");

    const byName = more.map((pair) => ({
      certificate: new X509Certificate(pair.cert),
      context: createSecureContext({ ...pair, ca: pems.ca }),
    }));
    const server = createServer({
      ...pems,
      SNICallback: (name, choose) =>
        choose(null, byName.find((each) => covers(each.certificate, name))?.context),
      requestCert: clientCertificates !== "off",
      rejectUnauthorized: clientCertificates === "required",
      handshakeTimeout: NEVER,
    });
    server.on("secureConnection", this.secured).on("tlsClientError", this.failed);
    const selfSigned = certificate.verify(certificate.publicKey);
    this.#held.set(keyOf(spec), { server, digest, selfSigned });
    if (held) this.ctx.log.info(`the listener "${spec.name}" has taken up its new certificate`);
  }

  /** Forgets all but these listeners' certificates. */
  prune(specs: readonly ListenerSpec[]): void {
    const wanted = new Set(specs.map(keyOf));
    for (const key of this.#held.keys()) if (!wanted.has(key)) this.#held.delete(key);
  }

  #sign(): Promise<string> {
    // Clients judge its dates by the real time, whatever the game's clock says.
    return (this.#signing ??= selfSigned(Date.now()));
  }

  async #signOwn(): Promise<void> {
    const pem = await this.#sign().finally(() => (this.#signing = undefined));
    // Another listener may have made one meanwhile.
    if (existsSync(this.#selfSigned)) return;
    // One file, moved into place, so that a crash cannot leave a certificate without its key.
    const draft = `${this.#selfSigned}.${process.pid}`;
    mkdirSync(dirname(draft), { recursive: true });
    writeFileSync(draft, pem, { mode: 0o600 });
    renameSync(draft, this.#selfSigned);
    this.ctx.log.info(`made a self-signed certificate, ${shortPath(this.#selfSigned)}`);
  }
}

/** `checkHost` throws for some names that a client can send. */
const covers = (certificate: X509Certificate, name: string) =>
  /^\w[\w.-]*$/.test(name) && certificate.checkHost(name) !== undefined;

/** The certificates that are chosen by SNI. */
function readMore(spec: ListenerSpec): { cert: string; key: string }[] {
  return (spec.tls?.certificates ?? []).map((files) => {
    const cert = readPem(spec, "cert", files.cert, "certificates");
    const key = readPem(spec, "key", files.key, "certificates");
    if (new X509Certificate(cert).checkPrivateKey(createPrivateKey(key))) return { cert, key };
    const cause = `has ${shortPath(files.key)}, which is not the key of ${shortPath(files.cert)}.`;
    throw spec.problem("TLS_BAD_FILE", "certificates", cause);
  });
}

function readPem(
  spec: ListenerSpec,
  key: "cert" | "key" | "ca",
  file: string,
  setting: string = key,
): string {
  try {
    const pem = readFileSync(file, "utf8");
    void (key === "key" ? createPrivateKey(pem) : new X509Certificate(pem));
    return pem;
  } catch (error) {
    const wanted = key === "key" ? "PEM private key without a passphrase" : "PEM certificate";
    const why = codeOf(error)?.startsWith("ERR_") ? `it holds no ${wanted}` : messageOf(error);
    throw spec.problem("TLS_BAD_FILE", setting, `cannot use ${shortPath(file)}: ${why}.`);
  }
}

/** The certificate that a client showed, if it showed one. */
export function certificateOf(socket: TLSSocket): PeerCertificate | undefined {
  const shown = socket.getPeerX509Certificate();
  // Node gives no name at all for a certificate whose name is empty.
  const nameOf = (name: string | undefined) => name?.replaceAll("\n", ", ") ?? "";
  return (
    shown && {
      subject: nameOf(shown.subject),
      issuer: nameOf(shown.issuer),
      serial: shown.serialNumber,
      fingerprint: shown.fingerprint256,
      verified: socket.authorized,
    }
  );
}
