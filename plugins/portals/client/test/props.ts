import { defaultTheme, definePlugin, join, lines, span, table } from "runo";
import { Attached, Characters } from "runo/characters";
import { Commands } from "runo/commands";

const COLOURS = [
  "black",
  "white",
  "yellow",
  "bright-cyan",
  "#000000",
  "#ffffff",
  "#0000aa",
  "#ffff00",
];

/** Sends the client every kind of text and data. */
export default definePlugin({
  name: "props",
  requires: [Commands, Characters],
  init(ctx) {
    const add = (pattern, run) => ctx.use(Commands).add({ pattern, help: "A prop.", run });
    const value = { hp: 42, maxhp: 50, mp: 12, maxmp: 30, mv: 88, maxmv: 100 };
    ctx.on(Attached, ({ character }) =>
      ctx.use(Characters).send(character, { data: { name: "Char.Vitals", value } }),
    );

    add("flood <count:int>", (conn, { count }) => {
      for (let n = 1; n <= count; n++) conn.print([span("npc", "A gull"), ` cries, number ${n}.`]);
    });
    add("sampler", (conn) => {
      const tags = [...Object.keys(defaultTheme), ...COLOURS];
      conn.print(
        lines(
          join(
            tags.map((tag) => span(tag, tag)),
            " ",
          ),
          table([["Ada", "港の鐘", span("item", "rope")]], ["Name", "Place", "Holds"]),
          span("art", `+${"-".repeat(76)}+\n|${" ".repeat(76)}|`, { title: "A wide box" }),
          [
            span("dim", "fine link", { href: "http://127.0.0.1/" }),
            " ",
            span("dim", "foul link", { href: "javascript:alert(1)" }),
          ],
        ),
      );
    });
    add("nonsense", (conn) => {
      for (const name of [
        "Room.Info",
        "Map.Area",
        "Room.Players",
        "Char.Items.List",
        "constructor",
      ])
        for (const junk of [null, 7, { name: {}, rooms: [null] }, [[]]]) conn.send(name, junk);
      conn.print("That was nonsense.");
    });
  },
});
