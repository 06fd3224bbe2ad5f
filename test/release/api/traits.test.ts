import { z } from "zod";
import { schemaKeys } from "./schema-keys.mjs";
import { argumentsOf, compareSurfaces } from "./traits.mjs";

const compare = (was, is) => compareSurfaces({ things: was }, { things: is });
const keys = (fields) =>
  schemaKeys(z.toJSONSchema(z.object({ door: z.object(fields) }), { io: "input" }));
const verb = (usage) => ({ grant: argumentsOf(usage) });

test.each([
  ["a name that is gone", { Moved: [] }, {}, "Moved is gone"],
  ["another token", { Moved: ["rooms/moved"] }, { Moved: ["rooms/went"] }, "had rooms/moved"],
  ["a flag that is gone", { start: ["-w", "--watch"] }, { start: ["--watch"] }, "had -w"],
  ["a verb that needs more", verb("<name> [role]"), verb("<name> <role>"), "had needs<=1"],
  ["a verb that takes less", verb("[words...]"), verb("[word]"), "had takes>=Infinity"],
  ["a renamed key", keys({ a: z.int() }), keys({ b: z.int().optional() }), "door.a is gone"],
  ["another type", keys({ a: z.int() }), keys({ a: z.string() }), "had integer"],
  ["a lost value", keys({ a: z.enum(["x", "y"]) }), keys({ a: z.enum(["x"]) }), 'had ="y"'],
  ["a lower limit", keys({ a: z.int().max(9) }), keys({ a: z.int().max(5) }), "had max>=9"],
  ["a new required key", keys({}), keys({ a: z.int() }), "door.a is now required"],
])("the guard refuses %s", (_, was, is, problem) => {
  expect(compare(was, is)).toEqual([expect.stringContaining(problem)]);
});

test.each([
  ["a new name or flag", { start: ["-w"] }, { start: ["-w", "-s"], stop: [] }],
  ["a verb that needs less", verb("<name>"), verb("[name] [role]")],
  ["a wider key", keys({ a: z.int().min(1) }), keys({ a: z.number().optional() })],
  ["any text in place of a list", keys({ a: z.enum(["x"]) }), keys({ a: z.string() })],
  ["a new key with needs of its own", keys({}), keys({ a: z.object({ b: z.int() }).optional() })],
])("the guard allows %s", (_, was, is) => {
  expect(compare(was, is)).toEqual([]);
});

test("a plugin may need fewer others than it did, and no more", () => {
  const mailNeeds = (...mail) => ({ needs: { mail } });
  expect(compareSurfaces(mailNeeds("storage", "rooms"), mailNeeds("storage"))).toEqual([]);
  expect(compareSurfaces(mailNeeds("storage"), mailNeeds("storage", "web"))).toEqual([
    "needs: mail no longer starts without web",
  ]);
});
