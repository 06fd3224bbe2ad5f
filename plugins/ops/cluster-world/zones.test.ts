import { homeOf } from "./zones.ts";

const node = (name, more) => ({
  id: `${name}_1`,
  name,
  role: "world",
  prefers: [],
  draining: false,
  ...more,
});
const zones = Array.from({ length: 300 }, (_, n) => `zone${n}`);
const homes = (...nodes) => zones.map((zone) => homeOf(zone, nodes)?.name);

test("zones are shared out, and a node that leaves moves only its own", () => {
  const three = homes(node("a"), node("b"), node("c"));
  const two = homes(node("b"), node("a"));
  for (const name of "abc")
    expect(three.filter((home) => home === name).length).toBeGreaterThan(70);
  expect(three.filter((home, at) => home !== "c" && home !== two[at])).toEqual([]);
});

test("a zone goes to a node that asks for it, but never to a portal or a node that is draining", () => {
  expect(new Set(homes(node("a"), node("b", { prefers: zones })))).toEqual(new Set(["b"]));
  expect(
    new Set(
      homes(
        node("a"),
        node("b", { prefers: zones, draining: true }),
        node("c", { role: "portal" }),
      ),
    ),
  ).toEqual(new Set(["a"]));
});
