import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { existsSync, statSync } from "node:fs";
import { connect as connectPlain } from "node:net";
import { join } from "node:path";
import { Duplex } from "node:stream";
import { connect } from "node:tls";
import { ConnectionAccepted, ConnectionClosed, MayAccept } from "runo/listeners";
import { generate } from "selfsigned";
import { scratch, writeFiles } from "../../../test/support/game-process.ts";
import { echoes, greeted, peerOf, startEcho } from "./test/echo.ts";
import { until, Wire } from "./test/wire.ts";

async function issue(name, options = {}) {
  const subject = [{ name: "commonName", value: name }];
  const pems = await generate(subject, { keyType: "ec", algorithm: "sha256", ...options });
  return { cert: pems.cert, key: pems.private };
}
const authority = await issue("Harbour CA", {
  extensions: [{ name: "basicConstraints", cA: true }],
});
const [ada, stranger] = [await issue("ada", { ca: authority }), await issue("stranger")];

const secure = (port, options = {}) =>
  new Wire(connect({ port, host: "127.0.0.1", rejectUnauthorized: false, ...options }));
const shownAt = async (port) => (await greeted(secure(port))).socket.getPeerX509Certificate();

function files(pems) {
  const dir = scratch(pems);
  return { dir, tls: Object.fromEntries(Object.keys(pems).map((key) => [key, join(dir, key)])) };
}

test("a self-signed certificate is made on the first run, kept private, and used again", async () => {
  const dataDir = scratch();
  const first = await startEcho({ tls: true }, { dataDir });
  expect(await peerOf(secure(first.port))).toEqual({ address: "127.0.0.1", secure: true });
  const { fingerprint256 } = await shownAt(first.port);
  expect(statSync(join(dataDir, "tls", "self-signed.pem")).mode & 0o077).toBe(0);
  await first.game.stop();

  const second = await startEcho({ tls: true }, { dataDir });
  expect((await shownAt(second.port)).fingerprint256).toBe(fingerprint256);
});

test("a client gets the certificate that covers the name it asks for, and a renewed one too", async () => {
  const [inn, farm] = [await issue("inn.test"), await issue("*.farm.test")];
  const [usual, first, second] = [ada, inn, farm].map(files);
  const { game, port } = await startEcho({
    tls: { ...usual.tls, certificates: [first.tls, second.tls] },
  });
  const subjectFor = async (servername) =>
    (await greeted(secure(port, { servername }))).socket.getPeerX509Certificate().subject;
  expect(await subjectFor("INN.test")).toBe("CN=inn.test");
  expect(await subjectFor("mill.farm.test")).toBe("CN=*.farm.test");
  for (const name of ["elsewhere.test", ".test", undefined])
    expect(await subjectFor(name)).toBe("CN=ada");

  writeFiles(first.dir, await issue("tavern.test"));
  await game.advance(60_000);
  expect(await subjectFor("tavern.test")).toBe("CN=tavern.test");

  const crossed = { cert: first.tls.cert, key: second.tls.key };
  await expect(startEcho({ tls: { certificates: [crossed] } })).rejects.toThrow(
    "is not the key of",
  );
});

test("a renewed certificate is taken up while connections stay, and a broken one is not", async () => {
  const { dir, tls } = files(ada);
  const { game, port } = await startEcho({ tls });
  const wire = await greeted(secure(port));
  expect(existsSync(join(game.dir, "data", "tls"))).toBe(false);

  writeFiles(dir, { cert: stranger.cert });
  await expect(game.filesChanged(tls.cert)).rejects.toThrow("not its certificate's");
  await game.advance(60_000);
  await expect(game.reload("echo")).rejects.toThrow("not its certificate's");
  expect((await shownAt(port)).subject).toBe("CN=ada");

  writeFiles(dir, { key: stranger.key });
  await game.advance(60_000);
  expect((await shownAt(port)).subject).toBe("CN=stranger");
  await echoes(wire);
});

test.each([
  [{ cert: ada.cert }, 'needs both "cert" and "key"', "cert"],
  [{ cert: "hello", key: ada.key }, "it holds no PEM certificate", "cert"],
  [{ cert: ada.cert, key: ada.cert }, "it holds no PEM private key", "key"],
  [{ ca: "hello" }, "it holds no PEM certificate", "ca"],
])("unusable files stop the start, naming the setting (%#)", async (pems, message, key) => {
  await expect(startEcho({ tls: files(pems).tls })).rejects.toMatchObject({
    problems: [{ cause: expect.stringContaining(message), setting: ["tls", key] }],
  });
});

test("an optional client certificate is shown to the protocol, and says whether it is vouched for", async () => {
  const tls = { ...files({ ca: authority.cert }).tls, clientCertificates: "optional" };
  const { port } = await startEcho({ tls });
  const { serialNumber, fingerprint256 } = new X509Certificate(ada.cert);
  expect((await peerOf(secure(port, ada))).certificate).toEqual({
    subject: "CN=ada",
    issuer: "CN=Harbour CA",
    serial: serialNumber,
    fingerprint: fingerprint256,
    verified: true,
  });
  expect((await peerOf(secure(port, stranger))).certificate.verified).toBe(false);
  expect((await peerOf(secure(port))).certificate).toBeUndefined();
});

test("a required client certificate keeps out those without a good one", async () => {
  const tls = { ...files({ ca: authority.cert }).tls, clientCertificates: "required" };
  const { port, info } = await startEcho({ tls });
  expect(await secure(port).ended()).toBe("");
  expect(await secure(port, stranger).ended()).toBe("");
  await echoes(secure(port, ada));
  await until(() => info().connections === 1);
  expect(info()).toMatchObject({ accepted: 1, refused: 2 });
});

test("a handshake that stalls or fails is closed, and announced as closed", async () => {
  const { game, call } = await startEcho({ tls: true, handshakeTimeout: 3000 });
  const [accepted, closed] = [game.record(ConnectionAccepted), game.record(ConnectionClosed)];
  await call().write("look\r\nlook\r\n").ended();
  const silent = call();
  await until(() => accepted.length === 2);
  await game.advance(3000);
  await silent.ended();
  await until(() => closed.length === 2);
});

test("a vetoed caller gets no handshake", async () => {
  const { game, port, info } = await startEcho({ tls: true });
  game.ctx.veto(MayAccept, () => "banned");
  await secure(port).ended();
  expect(info().bytesOut).toBe(0);
});

test("TLS follows a PROXY header, even in the same packet", async () => {
  const { port } = await startEcho({ tls: true, proxy: true });
  const raw = connectPlain(port, "127.0.0.1");
  await once(raw, "connect");
  let header = Buffer.from("PROXY TCP4 198.51.100.7 203.0.113.2 1 2\r\n");
  const socket = new Duplex({
    read() {},
    write(bytes, _, done) {
      raw.write(Buffer.concat([header, bytes]), done);
      header = Buffer.alloc(0);
    },
    destroy: (_, done) => (raw.destroy(), done()),
  });
  raw.on("data", (bytes) => socket.push(bytes)).on("error", () => {});
  const wire = secure(port, { socket });
  expect(await peerOf(wire)).toEqual({ address: "198.51.100.7", secure: true });
  await echoes(wire);
});
