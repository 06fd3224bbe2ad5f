import { constantOutput, encodeOnce } from "./api.ts";

function counting() {
  const encoded = [];
  const encode = encodeOnce(({ text }) => (encoded.push(text), text.toUpperCase()));
  return { encoded, encode };
}

test("each message is encoded once in a turn, in whatever order readers get them", () => {
  const { encoded, encode } = counting();
  const [a, b, c] = ["a", "b", "c"].map((text) => ({ text }));
  expect([a, b, c, a, b, c, a, c, c, b, a].map(encode).join("")).toBe("ABCABCACCBA");
  expect(encoded).toEqual(["a", "b", "c"]);
});

test("only a constant output is remembered for a later turn", async () => {
  const { encoded, encode } = counting();
  const [plain, constant] = [{ text: "a" }, constantOutput({ text: "b" })];
  [plain, constant].forEach(encode);
  await new Promise(setImmediate);
  plain.text = "c";
  expect([plain, constant].map(encode)).toEqual(["C", "B"]);
  expect(encoded).toEqual(["a", "b", "c"]);
  expect(JSON.stringify(constant)).toBe('{"text":"b"}');
});
