import { decodePlan, encodePlan } from "./plan-format.ts";

const zones = Array.from({ length: 1000 }, (_, n) => [`zone-${n}`, "left_0a1b2c3d"]);
const plan = { nodes: [], zones: Object.fromEntries(zones) };

test("a plan is plain JSON where that fits, which older nodes read", () => {
  expect(JSON.parse(encodePlan(plan, 2 ** 20))).toEqual({ format: 1, ...plan });
});

test("a plan above max_payload is compressed, and one still above it names that setting", () => {
  const bytes = encodePlan(plan, 4096);
  expect(bytes.length).toBeLessThan(4096);
  expect(decodePlan(bytes)).toEqual(plan);
  expect(() => encodePlan(plan, 1024)).toThrow("max_payload is 1024");
});
