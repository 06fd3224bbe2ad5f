import fc from "fast-check";
import { Accounts } from "runo/accounts";
import { startGame } from "runo/testing";
import { readPublicKey } from "./public-key.ts";

const PASSWORD = "quince-Lantern-moss-31";
const certificate = {
  subject: "CN=ada",
  issuer: "",
  serial: "1",
  fingerprint: "AA:01",
  verified: false,
};

test("a linked certificate logs in until it is unlinked or the password is reset, and no other does", async () => {
  const game = await startGame({
    plugins: ["accounts", "keys"],
    settings: { accounts: { hash: { memory: 8, passes: 1 } } },
  });
  async function giveName(client) {
    const player = await game.connect(client);
    await player.send("Ada");
    return player;
  }
  async function link(player) {
    await player.send("keys certificate");
    expect(await player.send("not the password")).not.toContain("Linked");
    expect(await player.send(PASSWORD)).toContain("Linked");
  }
  const first = await giveName({ certificate });
  for (const line of ["y", PASSWORD, PASSWORD]) await first.send(line);
  await link(first);

  const stranger = await giveName({ certificate: { ...certificate, fingerprint: "BB:02" } });
  expect(stranger.prompt).toBe("Password: ");
  const ada = await giveName({ certificate });
  expect(await ada.send("keys")).toContain("1. Certificate CN=ada");
  expect(await ada.send("keys remove 2")).toContain("no key number 2");
  await ada.send("keys remove 1");
  expect((await giveName({ certificate })).prompt).toBe("Password: ");

  await link(ada);
  await game.use(Accounts).resetPassword("Ada", "staff");
  expect((await giveName({ certificate })).prompt).toBe("Password: ");
});

test("a public key is read only if it is whole", () => {
  const blob = Buffer.concat([Buffer.from("\0\0\0\x0bssh-ed25519\0\0\0\x20"), Buffer.alloc(32, 7)]);
  const read = (bytes) => readPublicKey(`ssh-ed25519 ${bytes.toString("base64")} ada@home`);
  expect(read(blob)).toMatchObject({ kind: "ssh", label: "ada@home" });
  expect(readPublicKey("-----BEGIN OPENSSH PRIVATE KEY-----")).toBe("private");
  fc.assert(
    fc.property(fc.nat(blob.length - 1), (length) => read(blob.subarray(0, length)) === "damaged"),
    { seed: 1 },
  );
});
