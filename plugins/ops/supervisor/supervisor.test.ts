import { mergeMetrics } from "./metrics.ts";

test("metrics of one name stay together under one heading, and the portal's get a label", () => {
  const family = (name, ...samples) => [`# HELP ${name} Help.`, `# TYPE ${name} gauge`, ...samples];
  const world = [...family("memory", "memory 5"), ...family("players", "players 2")];
  const portal = [...family("memory", "memory 1"), ...family("bytes", 'bytes{way="in"} 9')];
  expect(mergeMetrics(world.join("\n"), portal.join("\n")).trimEnd().split("\n")).toEqual([
    ...family("memory", "memory 5", 'memory{process="portal"} 1'),
    ...family("players", "players 2"),
    ...family("bytes", 'bytes{process="portal",way="in"} 9'),
  ]);
});
