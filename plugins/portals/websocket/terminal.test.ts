import { once } from "node:events";
import fc from "fast-check";
import { Sessions } from "runo/sessions";
import { startSocket } from "./test/caller.ts";
import { newLineBuffer, type } from "./line-buffer.ts";

async function startTerminal(protocol, settings) {
  const stage = await startSocket({ theme: { speech: "red" }, ...settings });
  const ada = await stage.dial(`${protocol}.mudstandards.org`);
  expect(await ada.next()).toEqual({ binary: "Hello.\r\n> " });
  const keys = async (...frames) => {
    for (const frame of frames) ada.socket.send(Buffer.from(frame));
    return (await ada.next()).binary;
  };
  return { ...stage, ada, keys, id: stage.sessions()[0].id };
}

test("a terminal gets ANSI text, in the colours that its player chose, and no data", async () => {
  const { game, id, keys } = await startTerminal("terminal");
  expect(await keys("hi\r\n")).toBe("\x1b[31m<hi>\x1b[0m\r\n> ");
  game.use(Sessions).choose(id, { colour: "none" });
  game.use(Sessions).send(id, { data: { name: "Unseen" } });
  expect(await keys("hi\n")).toBe("<hi>\r\n> ");
});

test("news starts on a line of its own", async () => {
  const { ada, id, tell } = await startTerminal("terminal");
  await tell(id, "News.");
  expect(await ada.next()).toEqual({ binary: "\r\nNews.\r\n> " });
});

test("a line may come key by key, with backspaces and a reload in the middle", async () => {
  const { game, ada, keys } = await startTerminal("terminal");
  for (const key of ";\x7fl") ada.socket.send(Buffer.from(key));
  ada.socket.ping();
  await once(ada.socket, "pong");
  await game.reload("websocket");
  expect(await keys("o", "\r")).toContain("<lo>");
});

test("a client may send each line bare, in a frame of its own", async () => {
  const { keys } = await startTerminal("terminal");
  expect(await keys("look")).toContain("<look>");
  expect(await keys("n")).toContain("<n>");
});

test("what is typed at a secret prompt is concealed", async () => {
  const { keys } = await startTerminal("terminal");
  expect(await keys("secret\n")).toBe("Password: \x1b[8m");
  expect((await keys("x\n")).slice(0, 4)).toBe("\x1b[0m");
});

test("a line that is too long is refused whole, and the next one runs", async () => {
  const { keys } = await startTerminal("terminal", { maxFrame: 256 });
  expect(await keys("x", "x".repeat(256), "x\n")).toContain("over 256 bytes");
  expect(await keys("next\n")).toContain("<next>");
});

test("a terminal's session ends with its connection", async () => {
  const { ada, downTo, sessions } = await startTerminal("terminal");
  ada.socket.terminate();
  await downTo(0);
  expect(sessions()).toEqual([]);
});

test("gmcp carries data in text frames, and answers a bad one with an error", async () => {
  const { ada, keys, sessions } = await startTerminal("gmcp");
  for (const [sent, answer] of [
    ['Core.Hello {"client":"Mine"}', 'Echo.Core.Hello {"client":"Mine"}'],
    ["core.ping 12", "Core.Ping"],
    ["Char.Items.Inv", "Echo.Char.Items.Inv"],
    ["Char.Hi {", 'Runo.Error {"code":"BAD_JSON","message":"that is not valid JSON."}'],
  ]) {
    ada.socket.send(sent);
    expect(await ada.next()).toEqual({ gmcp: answer });
  }
  expect(sessions()[0].client.name).toBe("Mine");
  expect(await keys("quit\n")).toBe("Bye.\r\n");
  expect([await ada.next(), await ada.closed()]).toEqual([{ gmcp: 'Core.Goodbye "Bye."' }, 1000]);
});

test("lines come out the same wherever their bytes are split", () => {
  const line = fc.tuple(
    fc.string({ unit: "grapheme", minLength: 1 }),
    fc.constantFrom("\r\n", "\n", "\r"),
  );
  fc.assert(
    fc.property(fc.array(line), fc.integer({ min: 1, max: 9 }), (lines, size) => {
      const bytes = Buffer.from(lines.flat().join(""));
      const typing = { ...newLineBuffer(), marksEnds: true };
      const typed = [];
      for (let at = 0; at < bytes.length; at += size)
        typed.push(...type(typing, bytes.subarray(at, at + size), 1000));
      expect(typed).toEqual(lines.map(([text]) => text));
    }),
    { seed: 1 },
  );
});
