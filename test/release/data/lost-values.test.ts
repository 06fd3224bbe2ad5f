import { lostValues } from "./lost-values.mjs";

const ada = (value, version = 1) => [
  { collection: "players", key: "ada", version, json: JSON.stringify(value) },
];
const before = ada({ bag: ["pie", "key"], purse: { version: 1, data: 27 } });

test.each([
  ["a document that is gone", [], ["players ada"]],
  [
    "a part that is gone and a list that is shorter",
    ada({ bag: ["pie"] }),
    ["players ada.value.bag.1", "players ada.value.purse"],
  ],
  [
    "a value that changed with no migration",
    ada({ bag: ["pie", "key"], purse: { version: 1, data: 0 } }),
    ["players ada.value.purse.data"],
  ],
])("the guard finds %s", (_, after, lost) => {
  expect(lostValues(before, after)).toEqual(lost);
});

test("the guard allows new values and migrations", () => {
  const purse = { version: 2, data: { gold: 27 } };
  expect(lostValues(before, ada({ bag: ["pie", "key", "hat"], purse, age: 3 }))).toEqual([]);
  expect(lostValues(before, ada("quite another form", 2))).toEqual([]);
});
