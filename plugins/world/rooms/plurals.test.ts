import { expect, test } from "runo/testing";
import { countedName } from "./plurals.ts";

test.each([
  ["a shore crab", 1, "a shore crab"],
  ["a shore crab", 2, "two shore crabs"],
  ["the cityguard", 13, "13 cityguards"],
  ["a captain of the watch", 3, "three captains of the watch"],
  ["a man carrying a ladder", 2, "two men carrying a ladder"],
  ["an old fishwife", 2, "two old fishwives"],
  ["a human", 2, "two humans"],
  ["a harpy", 2, "two harpies"],
  ["a lich", 2, "two liches"],
  ["a sheep", 2, "two sheep"],
  ["Old Meg", 2, "Old Meg (2)"],
])("%s, %i times, is %s", (name, count, counted) => {
  expect(countedName(name, count)).toBe(counted);
});
