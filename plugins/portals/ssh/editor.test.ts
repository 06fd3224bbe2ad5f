import fc from "fast-check";
import { newEditor, type } from "./editor.ts";

function press(keys, { secret = false, editor = newEditor() } = {}) {
  const lines = [];
  const typing = {
    maxLine: 20,
    history: 2,
    secret,
    entered: (line) => lines.push(line),
    ended() {},
  };
  for (const key of keys) type(editor, key, typing);
  return lines;
}
const [UP, DOWN, LEFT] = ["\x1b[A", "\x1b[B", "\x1b[D"];

test.each([
  ["the cursor moves and text goes in there", `lok${LEFT}o\r\n`, ["look"]],
  ["backspace erases a whole character", "ae\u0301👩‍👧\x7f\x7f\r", ["a"]],
  ["Ctrl-W erases a word", "get the rope \x17\x17it\r", ["get it"]],
  ["an unknown key types nothing", "a\x1b[15~b\r", ["ab"]],
  ["the history is limited", `a\rb\rc\r${UP.repeat(3)}\r`, ["a", "b", "c", "b"]],
  ["the draft comes back", `a\rdr${UP}${DOWN}\r`, ["a", "dr"]],
  ["a line that is too long is not entered", `${"x".repeat(21)}\rok\r`, [undefined, "ok"]],
])("%s", (_rule, keys, lines) => expect(press(keys)).toEqual(lines));

test("a secret stays out of the history", () => {
  const editor = newEditor();
  press("hunter2\r", { secret: true, editor });
  expect(press(`${UP}\r`, { editor })).toEqual([""]);
});

test("no keys put a control character in a line", () => {
  const key = fc.constantFrom(..."\x1b[O3~;AD\r\n\t\x00\x7f\x9b\x01\x0bé ");
  fc.assert(
    fc.property(fc.array(key, { size: "medium" }), (keys) => !/\p{Cc}/u.test(press(keys).join(""))),
    { seed: 1 },
  );
});
