import fc from "fast-check";
import { plain } from "runo";
import { statViews } from "runo/stats";
import { completions } from "./browser/completion.ts";
import { redraw } from "./browser/panel-data.ts";
import { promptText } from "./browser/prompt.ts";

const after = (...messages) =>
  messages.reduce((picture, [name, value]) => redraw(picture, { name, value }), {});

test("the first word is completed as a command, and later ones from what is at hand, then from the text", () => {
  const picture = { words: ["look", "lock"], people: [{ name: "Lorna" }] };
  expect(completions("lo", picture, ["a loaf"])).toEqual(["look", "lock"]);
  expect(completions("give LO", picture, ["a loaf", "the loft, Lorna"])).toEqual([
    "give Lorna",
    "give loft",
    "give loaf",
  ]);
  expect(completions("look ", picture, ["a loaf"])).toEqual([]);
});

test("a vital is a number with a maximum, even if both are sent as text", () => {
  const { vitals } = after([
    "char.vitals",
    { hp: "3", maxhp: "9", gold: 5, mood: "low", maxmood: 1 },
  ]);
  expect(vitals).toEqual([{ name: "hp", now: 3, most: 9 }]);
});

test.each([30, 2])("at %i health, the prompt leaves vitals to their panel while it shows", (hp) => {
  const text = ["Ada ", statViews.standard.prompt([{ id: "hp", now: hp, most: 30 }], "> ")];
  expect(plain(promptText({ text }, after(["Char.Vitals", { hp, maxhp: 30 }])))).toBe("Ada > ");
  expect(plain(promptText({ text }, {}))).toBe(`Ada ${hp}/30hp > `);
});

test("a busy channel does not push out a quiet one", () => {
  const says = (channel, text) => ["Comm.Channel.Text", { channel, text }];
  const { remarks } = after(
    says("tell", "psst"),
    ...Array.from({ length: 300 }, (_, n) => says("general", `${n}`)),
  );
  expect(remarks).toHaveLength(201);
  expect(remarks.slice(0, 2).map(({ text }) => text)).toEqual(["psst", "100"]);
});

test("data of the wrong shape leaves the picture as it was", () => {
  const picture = after(["Room.Info", { name: "Quay" }]);
  const names = fc.constantFrom(
    "Room.Info",
    "Map.Area",
    "Char.Items.List",
    "Room.AddPlayer",
    "__proto__",
  );
  fc.assert(
    fc.property(
      names,
      fc.jsonValue(),
      (name, value) => redraw(picture, { name, value }) === picture,
    ),
    { seed: 1 },
  );
});
