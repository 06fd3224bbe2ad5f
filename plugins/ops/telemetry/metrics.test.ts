import { definePlugin } from "runo";
import { defineSignal, Telemetry } from "runo/telemetry";
import { startGame } from "runo/testing";

const Caught = defineSignal("fishing/caught");
const weights = { kind: "distribution", name: "weights", help: "", of: "kg", buckets: [1, 5] };

const fishing = (...metrics) =>
  definePlugin({
    name: "fishing",
    requires: [Telemetry],
    init(ctx) {
      for (const metric of metrics)
        ctx.use(Telemetry).declare(Caught, { help: "Fish.", ...metric });
    },
  });

async function start(metrics, telemetry = {}) {
  const game = await startGame({ plugins: [fishing(...metrics)], settings: { telemetry } });
  const land = (kg, kind = "cod", by = "ada") =>
    game.use(Telemetry).emit(Caught, { kg }, { kind, by });
  const seriesOf = (name) => game.use(Telemetry).read([name])[0]?.series;
  return { game, land, seriesOf };
}

test("one signal feeds a counter, a sum, a gauge and a distribution", async () => {
  const { game, land } = await start([
    { kind: "counter", name: "fish", tags: ["kind", "by"] },
    { kind: "sum", name: "fish_kg", of: "kg" },
    { kind: "gauge", name: "fish_last", of: "kg", tags: ["kind"] },
    { ...weights, name: "fish_size" },
  ]);
  land(1);
  land(9, "eel");
  land(2.5);

  expect(
    (await game.ctl("metrics")).split("\n").filter((line) => /^(# TYPE )?runo_fish/.test(line)),
  ).toEqual([
    "# TYPE runo_fish_total counter",
    'runo_fish_total{kind="cod",by="ada"} 2',
    'runo_fish_total{kind="eel",by="ada"} 1',
    "# TYPE runo_fish_kg_total counter",
    "runo_fish_kg_total 12.5",
    "# TYPE runo_fish_last gauge",
    'runo_fish_last{kind="cod"} 2.5',
    'runo_fish_last{kind="eel"} 9',
    "# TYPE runo_fish_size histogram",
    'runo_fish_size_bucket{le="1"} 1',
    'runo_fish_size_bucket{le="5"} 2',
    'runo_fish_size_bucket{le="+Inf"} 3',
    "runo_fish_size_sum 12.5",
    "runo_fish_size_count 3",
  ]);
});

test("totals outlive reloads and a refused change of shape; a metric goes with its plugin", async () => {
  const { game, land, seriesOf } = await start([weights]);
  land(1);
  await game.reload("fishing");
  land(2);
  await game.reload("telemetry");
  await game.ctl("disable", "fishing");
  expect(seriesOf("weights")).toBeUndefined();
  land(100);
  await game.ctl("enable", "fishing");
  const broken = fishing({ ...weights, buckets: [2] }, { kind: "counter", name: "Bad" });
  await expect(game.reload(broken)).rejects.toThrow("METRIC_INVALID");
  land(6);

  expect(seriesOf("weights")).toEqual([{ tags: [], value: 9, counts: [1, 1, 1] }]);
});

test("tags are bounded in number and length, and nothing goes uncounted", async () => {
  const { game, land, seriesOf } = await start(
    [{ kind: "counter", name: "fish", tags: ["kind"] }],
    { series: 3 },
  );
  for (const kind of ["__proto__", "x".repeat(9000), "cod", "x".repeat(70), "cod"]) land(1, kind);
  for (let at = 0; at < 1000; at++) land(1, `typed ${at}`);

  expect(seriesOf("fish")).toEqual([
    { tags: ["__proto__"], value: 1 },
    { tags: ["x".repeat(64)], value: 2 },
    { tags: ["cod"], value: 2 },
    { tags: ["(other)"], value: 1000 },
  ]);
  expect(game.log.filter(({ msg }) => msg.includes("has 3 series"))).toMatchObject([
    { plugin: "fishing" },
  ]);
});

test("a tag cannot forge a line or a label", async () => {
  const { game, land } = await start([{ kind: "counter", name: "fish", tags: ["kind"] }]);
  land(1, 'a\\"} 9\nruno_gold 1');
  expect(await game.ctl("metrics")).toContain(
    'runo_fish_total{kind="a\\\\\\"} 9\\nruno_gold 1"} 1',
  );
});

test("a measurement that would spoil a sum is skipped, with one warning", async () => {
  const { game, land, seriesOf } = await start([{ kind: "sum", name: "kg", of: "kg" }]);
  for (const kg of [2, NaN, undefined, Infinity, -1, "3"]) land(kg);
  expect(seriesOf("kg")).toEqual([{ tags: [], value: 2 }]);
  expect(game.log.filter(({ msg }) => msg.includes("skips measurements"))).toHaveLength(1);
});

test.each([
  [{ kind: "counter", name: "fish caught" }, "must start with a small letter"],
  [{ kind: "counter", name: "fish", tags: ["a", "a"] }, "a tag twice"],
  [{ kind: "gauge", name: "reloads_total", of: "kg" }, 'plugin "telemetry" has "reloads"'],
  [{ ...weights, buckets: [5, 1] }, "rising order"],
  [{ ...weights, tags: ["le"] }, 'keeps the tag "le"'],
])("a metric that Prometheus would reject is refused: %j", async (metric, cause) => {
  await expect(start([metric])).rejects.toThrow(cause);
});

test("a probe that throws is a fault of its plugin, and spoils no other metric", async () => {
  const { game } = await start([]);
  game
    .use(Telemetry)
    .probe({ kind: "gauge", name: "depth", help: "", read: () => JSON.parse("{") });
  expect(await game.ctl("metrics")).toMatch(/^runo_memory_bytes\{kind="resident"\} \d+$/m);
  expect(game.takeFaults()).toMatchObject([{ plugin: "testing", what: 'metric "depth"' }]);
});
