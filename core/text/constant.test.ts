import { constantText, span, table, terminalRenderer } from "runo";

test.each([
  [
    "spans",
    ["A ", span("exit", "door"), " and ", span("speech", "a long speech that has to be wrapped")],
  ],
  ["art", [span("art", "/\\/\\", { title: "hills" }), " beyond"]],
  ["a table", ["Wares:", table([["a very long name for a rope", "3 coins"]]), "Done."]],
])("constant text with %s is shown on every screen as a plain list is", (_, parts) => {
  const constant = constantText(parts);
  for (const screen of [
    { width: 80, colour: "none" },
    { width: 20, colour: "none" },
    { width: 20, colour: "256" },
    { width: 80, colour: "none", screenReader: true },
  ]) {
    const render = terminalRenderer(screen);
    for (const around of [(text) => ["> ", text, "."], (text) => span("room", text)])
      expect(render(around(constant))).toBe(render(around(parts)));
  }
  expect(JSON.stringify(constant)).toBe(JSON.stringify(parts));
});

test("constant text is checked when it is made", () => {
  expect(() => constantText(["a", 3])).toThrow("text was expected");
});
