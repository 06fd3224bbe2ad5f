import fc from "fast-check";
import { enqueue, newPace, release } from "./pacing.ts";
import { linked } from "./test/mock-hub.ts";

/** The public hub's arithmetic: only whole seconds since the last charged frame drain anything. */
function hubBucket(size, drain) {
  let level = 0;
  let last = 0;
  return (now) => {
    level = Math.max(level - Math.floor((now - last) / 1000) * drain, 0) + 1;
    last = now;
    return level <= size;
  };
}

test("whatever is sent, and with a jittery network, the hub refuses nothing and order holds", () => {
  const event = fc.constantFrom(
    "channels/send",
    "channels/send",
    "channels/subscribe",
    "tells/send",
  );
  const burst = fc.record({ gap: fc.nat(1300), event, count: fc.integer({ min: 1, max: 60 }) });
  fc.assert(
    fc.property(
      fc.array(burst, { minLength: 4, maxLength: 12 }),
      fc.infiniteStream(fc.nat(90)),
      (bursts, delays) => {
        const pace = newPace();
        const limits = {
          all: hubBucket(100, 20),
          "channels/send": hubBucket(10, 2),
          "channels/subscribe": hubBucket(5, 1),
        };
        const [accepted, arrived] = [[], []];
        let [now, arrival, retryAt] = [0, 0, undefined];
        const flush = () => {
          const released = release(pace, now);
          retryAt = released.retryAt;
          for (const frame of released.ready) {
            arrival = Math.max(arrival, now + delays.next().value);
            if (!limits.all(arrival) || limits[frame.event]?.(arrival) === false)
              throw new Error("refused");
            arrived.push(frame);
          }
        };
        const waitUntil = (time) => {
          while (retryAt !== undefined && retryAt <= time) {
            now = retryAt;
            flush();
          }
          now = time;
        };
        for (const { gap, event, count } of bursts) {
          waitUntil(now + gap);
          for (let at = 0; at < count; at++) {
            const frame = { event, ref: String(accepted.length) };
            if (enqueue(pace, frame)) accepted.push(frame);
            flush();
          }
        }
        waitUntil(Infinity);
        const byEvent = (frames) => frames.toSorted((a, b) => a.event.localeCompare(b.event));
        expect(byEvent(arrived)).toEqual(byEvent(accepted));
      },
    ),
    { seed: 1, numRuns: 20 },
  );
});

test("a burst of messages waits its turn, and the player is told of any that cannot", async () => {
  const { hub, game, ada } = await linked();
  for (let at = 1; at < 30; at++)
    expect(await ada.send(`general ${at}`)).toBe(`[general] Ada: ${at}`);
  expect(await ada.send("general 30")).toContain(
    '"30" did not reach other games: too much is being sent',
  );
  await hub.send({ event: "heartbeat" });
  expect(await hub.all("heartbeat")).toHaveLength(1);

  const batches = [];
  for (let second = 0; second <= 10; second++) {
    const batch = await hub.all("channels/send");
    await hub.send(...batch.map(({ event, ref }) => ({ event, ref, status: "success" })));
    batches.push(batch.map(({ payload }) => Number(payload.message)));
    await game.advance(1100);
  }
  expect(batches.map(({ length }) => length)).toEqual([9, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2]);
  expect(batches.flat()).toEqual(Array.from({ length: 29 }, (_, at) => at + 1));
  expect(ada.read()).toBe("");
});

test("once the hub has refused a message, all frames keep to the limit for messages", async () => {
  const { hub, game, ada } = await linked();
  await ada.send("general hi");
  await hub.answer("channels/send", { status: "failure", error: "rate limit exceeded" });
  expect(ada.read()).toContain('"hi" did not reach other games');
  for (let at = 0; at < 5; at++) await ada.send("tell tam@moor hi");
  expect(await hub.all("tells/send")).toHaveLength(0);
  await game.advance(2100);
  expect(await hub.all("tells/send")).toHaveLength(2);
});
