import fc from "fast-check";
import { hear, match, parsePattern } from "./pattern.ts";

const captures = (pattern, line) => {
  const found = match(parsePattern(pattern), hear(line));
  return found && Object.fromEntries(found);
};

test.each([
  ["hi", "Oh, HI!", {}],
  ["hi", "this", undefined],
  ["hello|good day", "a good day", {}],
  ["hello|good day", "good", undefined],
  ["fish*", "fishing", {}],
  ["^yes$", "Yes.", {}],
  ["^yes$", "yes but", undefined],
  ["cafe", "CAFÉ", {}],
  ["where * ferry", "where is the ferry", {}],
  ["(buy|sell) (a|the|) <thing>", "I buy the red herring.", { thing: "red herring" }],
  ["<what> to <whom>", "ale to Bob to go", { what: "ale", whom: "Bob to go" }],
  ["buy <thing>", "buy", undefined],
  ["你好", "啊你好吗", {}],
  ["*", "?", {}],
])("%s in %j gives %j", (pattern, line, expected) =>
  expect(captures(pattern, line)).toEqual(expected),
);

test("a line that would stall a backtracking matcher does not", () => {
  expect(captures(`${"* a ".repeat(30)}b`, "a ".repeat(4000))).toBeUndefined();
});

test("matching agrees with the same pattern as a regular expression", () => {
  const pieces = {
    a: "a ",
    b: "b ",
    "a*": "a\\w* ",
    "*": "(\\w+ )*",
    "<x>": "(\\w+ )+",
    "(a b|b|)": "(a b |b |)",
  };
  const pattern = fc.array(fc.constantFrom(...Object.keys(pieces)), { minLength: 1, maxLength: 5 });
  const line = fc.array(fc.constantFrom("a", "b", "ab"), { maxLength: 7 });
  const agrees = (parts, words, start, end) => {
    const body = parts.map((part) => pieces[part]).join("");
    const oracle = new RegExp(`^${start ? "" : "(\\w+ )*"}${body}${end ? "$" : ""}`);
    const source = `${start ? "^" : ""}${parts.join(" ")}${end ? " $" : ""}`;
    const text = words.map((word) => `${word} `).join("");
    expect(captures(source, text) !== undefined).toBe(oracle.test(text));
  };
  fc.assert(fc.property(pattern, line, fc.boolean(), fc.boolean(), agrees), {
    seed: 6,
    numRuns: 1000,
  });
});
