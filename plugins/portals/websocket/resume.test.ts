import { MayConnect, Sessions } from "runo/sessions";
import { startSocket } from "./test/caller.ts";

/** Connects, says one line, and loses the connection. */
async function dropOut(settings, web) {
  const stage = await startSocket(settings, web);
  const ada = await stage.connect();
  await ada.ask("before");
  ada.socket.terminate();
  await stage.downTo(0);
  return { ...stage, ada };
}

test("a dropped client gets its session back, with just what it missed", async () => {
  const { ada, resume, tell, sessions } = await dropOut();
  await tell(ada.id, "one");
  await tell(ada.id, "two");
  const back = await resume(ada, 2);
  expect(back.welcome).toMatchObject({ resumed: true, lost: 0, lines: 1 });
  expect([await back.read(), await back.read(), await back.ask("after")]).toEqual([
    "one",
    "two",
    "<after>",
  ]);
  expect(sessions().map(({ id }) => id)).toEqual([ada.id]);
});

test.each(["resumeBuffer", "resumeTotal"])(
  "a client is told how much it missed beyond %s",
  async (limit) => {
    const { ada, resume, tell } = await dropOut({ [limit]: 1500 });
    for (const letter of "abc") await tell(ada.id, letter.repeat(1000));
    const back = await resume(ada, 2);
    expect([back.welcome.lost, await back.read()]).toEqual([2, "c".repeat(1000)]);
  },
);

test("the secret expires, and the session with it", async () => {
  const { game, ada, resume, sessions } = await dropOut({ resumeWindow: 5000 });
  await game.advance(4999);
  expect(sessions()).toHaveLength(1);
  await game.advance(1);
  expect(sessions()).toHaveLength(0);
  const back = await resume(ada, 2);
  expect([back.welcome.resumed, await back.read()]).toEqual([false, "Hello."]);
  expect(back.welcome.secret).not.toBe(ada.welcome.secret);
});

test("a resumed session does not expire, and a wrong secret does not get it", async () => {
  const { game, ada, resume } = await dropOut({ resumeWindow: 5000 });
  expect((await resume({ welcome: { secret: "__proto__" } }, 0)).welcome.resumed).toBe(false);
  const back = await resume(ada, 2);
  await game.advance(5000);
  expect(await back.ask("on")).toBe("<on>");
});

test("a client that closes on purpose ends its session at once", async () => {
  const { connect, downTo, sessions } = await startSocket();
  const [ada, bob] = [await connect(), await connect()];
  ada.socket.close(1000);
  bob.socket.close(1001);
  await downTo(0);
  expect(sessions().map(({ id }) => id)).toEqual([bob.id]);
});

test("a resume takes the session from a connection that is still open", async () => {
  const { connect, resume } = await startSocket();
  const ada = await connect();
  const second = await resume(ada, 1);
  expect(await ada.closed()).toBe(4000);
  expect(await second.ask("mine")).toBe("<mine>");
});

test("a client whose session was ended meanwhile learns why", async () => {
  const { game, ada, resume } = await dropOut();
  game.use(Sessions).control(ada.id, (conn) => conn.halt("Kicked."));
  await game.idle();
  const back = await resume(ada, 2);
  expect([await back.read(), await back.closed()]).toEqual(["Kicked.", 1000]);
});

test("a resume from a new address must pass the veto, and moves the session there", async () => {
  const { game, ada, resume, sessions } = await dropOut({}, { trustedProxies: ["127.0.0.1"] });
  game.ctx.veto(MayConnect, ({ client }) =>
    client.address === "198.51.100.7" ? "Banned." : undefined,
  );
  const from = (address) => resume(ada, 2, { headers: { "x-forwarded-for": address } });
  expect((await from("198.51.100.7")).welcome).toEqual({ type: "goodbye", reason: "Banned." });
  await from("198.51.100.8");
  expect(sessions()[0].client.address).toBe("198.51.100.8");
});

test.each(["websocket", "web", "listeners", "sessions"])(
  "sockets, secrets and missed output survive a reload of %s",
  async (plugin) => {
    const { game, ada, connect, resume, tell } = await dropOut();
    const bob = await connect();
    await tell(ada.id, "missed");
    const [answer] = await Promise.all([bob.ask("during"), game.reload(plugin)]);
    expect([answer, await bob.ask("after")]).toEqual(["<during>", "<after>"]);
    expect(await (await resume(ada, 2)).read()).toBe("missed");
  },
);

test("switching the plugin off ends its sessions, and their secrets stay dead", async () => {
  const { game, connect, resume, sessions } = await startSocket();
  const ada = await connect();
  await game.configure("websocket", false);
  expect([await ada.closed(), sessions()]).toEqual([1012, []]);
  await game.configure("websocket", {});
  expect((await resume(ada, 1)).welcome.resumed).toBe(false);
});
