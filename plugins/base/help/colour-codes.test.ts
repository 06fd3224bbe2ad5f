import { parseMarkup } from "runo";
import { scratch } from "../../../test/support/game-process.ts";
import { readTopics } from "./topics.ts";

const bodyOf = (text) => readTopics(scratch({ "a.txt": text.replaceAll("^", "\x1b") }))[0].body;

test.each([
  ["a ^[32mb^[0m c", "a <green>b</green> c"],
  ["^[1;91ma^[22mb^[mc", "<bright-red><bold>a</bold></bright-red><bright-red>b</bright-red>c"],
  ["^[38;5;214ma^[38;5;244mb^[39mc", "<#ffaf00>a</#ffaf00><#808080>b</#808080>c"],
  ["^[48;2;1;4;31;38;2;0;16;255ma", "<#0010ff>a</#0010ff>"],
  ["^[34m<em>a</em>b", "<em><blue>a</blue></em><blue>b</blue>"],
])("the colour codes in %s read as markup would", (coded, marked) => {
  expect(bodyOf(coded)).toEqual(parseMarkup(marked));
});

test("any other escape sequence is refused with its line", () => {
  expect(() => bodyOf("^[31ma\n^[2Jb")).toThrow(/a\.txt:2: .*escape sequence/);
});
