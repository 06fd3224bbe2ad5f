import fc from "fast-check";
import { plain } from "runo";
import { Sessions } from "runo/sessions";
import { Sender } from "ws";
import { startSocket } from "./test/caller.ts";

const [MORE, TEXT, CLOSE, PING, PONG] = [0, 1, 8, 9, 10];
const frame = (opcode, body, { fin = true, mask = true } = {}) =>
  Buffer.concat(Sender.frame(Buffer.from(body), { opcode, fin, mask }));
const line = (text) => JSON.stringify({ type: "line", text });

/** Each way to send a line, as its frames. */
const FORMS = [
  (json) => [frame(TEXT, json)],
  (json) => [frame(PONG, ""), frame(TEXT, json)],
  (json) => [frame(PING, "hi"), frame(TEXT, json)],
  (json) => [frame(TEXT, json.slice(0, 5), { fin: false }), frame(MORE, json.slice(5))],
  (json) => [frame(TEXT, "", { fin: false }), frame(PONG, ""), frame(MORE, json)],
];

/** Lets the server read each chunk by itself. */
async function write(game, { socket }, ...chunks) {
  for (const chunk of chunks) {
    await new Promise((done) => socket._socket.write(chunk, done));
    await game.idle();
  }
}

async function answers(caller, count) {
  const texts = [];
  while (texts.length < count)
    texts.push(...(await caller.next()).outputs.map(({ text }) => plain(text)));
  return texts;
}

test("lines arrive whole and in order, however they are framed, joined and cut", async () => {
  const { game, connect } = await startSocket();
  const text = fc.oneof(
    fc.constantFrom("a", "é🌊"),
    // Frames on either side of 126 bytes.
    fc.integer({ min: 98, max: 104 }).map((length) => "x".repeat(length)),
  );
  const cutting = fc.constantFrom("alone", "alone", "alone", "joined", 1, 3, 7);
  const sent = fc.array(fc.tuple(text, fc.constantFrom(FORMS[0], ...FORMS), cutting), {
    minLength: 1,
  });
  await fc.assert(
    fc.asyncProperty(sent, async (all) => {
      const ada = await connect();
      const chunks = all.flatMap(([text, form, cut]) => {
        const frames = form(line(text));
        const bytes = Buffer.concat(frames);
        if (typeof cut === "number") return [bytes.subarray(0, cut), bytes.subarray(cut)];
        return cut === "alone" ? frames : [bytes];
      });
      await write(game, ada, ...chunks);
      expect(await answers(ada, all.length)).toEqual(all.map(([text]) => `<${text}>`));
      ada.socket.close(1000);
      expect(await ada.closed()).toBe(1000);
    }),
    { seed: 3, numRuns: 40 },
  );
});

test("a short frame is not taken from the middle of a longer one, or of a message", async () => {
  const { game, connect } = await startSocket();
  const inner = frame(TEXT, line("inner"));
  const [ada, bob] = [await connect(), await connect()];
  await write(game, ada, Buffer.from([0x82, 0x80 + inner.length, 0, 0, 0, 0]), inner);
  expect(await ada.next()).toMatchObject({ type: "error", code: "BAD_FRAME" });
  await write(game, bob, frame(TEXT, "{", { fin: false }), inner);
  expect(await bob.closed()).toBe(1002);
});

test.each([
  ["no mask", frame(TEXT, line("a"), { mask: false }), 1002],
  ["bytes that are not UTF-8", frame(TEXT, [0xc3, 0x28]), 1007],
  ["a close", frame(CLOSE, [3, 232]), 1000],
])("after a frame with %s, the connection closes and no line is read", async (_, bytes, code) => {
  const { game, connect } = await startSocket();
  const ada = await connect();
  const lines = [];
  game.use(Sessions).addFilter((output) => (lines.push(output), output));
  await write(game, ada, bytes, frame(TEXT, line("late")));
  expect([await ada.closed(), lines]).toEqual([code, []]);
});

test("a connection is read on through a reload", async () => {
  const { game, connect } = await startSocket();
  const ada = await connect();
  expect(await ada.ask("one")).toBe("<one>");
  await game.reload("websocket");
  expect(await ada.ask("two")).toBe("<two>");
});
