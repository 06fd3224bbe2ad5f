import { clickLine, definePlugin } from "runo";
import { Commands } from "runo/commands";
import { startGame } from "runo/testing";

const verbs = definePlugin({
  name: "verbs",
  requires: [Commands],
  init(ctx) {
    const commands = ctx.use(Commands);
    const add = (pattern, more) =>
      commands.add({ pattern, help: "", run: (conn) => conn.print("Done."), ...more });
    add("ring");
    add("smite", { role: "admin", aliases: ["zap"], symbol: "*" });
    add("retire", { exact: true });
    add("evict", { fromLinks: false });
    add("survey", { role: "admin", fromLinks: true });
    add("again <line:text>", { run: (conn, { line }) => commands.run(conn, line) });
  },
});

test("a clicked line runs a player's commands, and no privileged one by any name", async () => {
  const game = await startGame({ plugins: [verbs] });
  const ada = await game.join("Ada", { roles: ["admin"] });
  for (const line of ["ring", "ri", "survey", "again ring"])
    expect(await ada.send(clickLine(line))).toBe("Done.");
  for (const line of ["smite", " SMI", "zap", "*", "retire", "evict", "again smite"]) {
    expect(await ada.send(clickLine(line))).toMatch(/^A link cannot run "\w+" for you/);
    expect(await ada.send(line)).toBe("Done.");
  }
});
