import { definePlugin } from "runo";
import { StaffActed } from "runo/accounts";
import { FlagChanged, Flags } from "runo/flags";
import { Commands } from "runo/commands";
import { startGame } from "runo/testing";

const fishing = definePlugin({
  name: "fishing",
  requires: [Flags, Commands],
  init(ctx) {
    const flags = ctx.use(Flags);
    const mayFish = flags.declare({ name: "fishing", description: "Rods and bait." });
    flags.declare({ name: "tides", description: "The sea moves.", default: true });
    ctx.use(Commands).add({
      pattern: "fish",
      help: "Cast a line.",
      run: (conn) => conn.print(mayFish(conn.character) ? "yes" : "no"),
    });
  },
});

const start = (options = {}) => startGame({ plugins: [fishing], ...options });
const crowd = Array.from({ length: 2000 }, (_, at) => ({ id: `player${at}`, roles: [] }));
const chosen = (game, flag) => crowd.filter((who) => game.use(Flags).isOn(flag, who));

test("a flag has its default until it is set, and again after a reset", async () => {
  const game = await start();
  const states = () =>
    ["fishing", "tides", "constructor"].map((name) => game.use(Flags).isOn(name));
  expect(states()).toEqual([false, true, false]);

  await game.ctl("flag", "fishing", "on");
  await game.ctl("flag", "tides", "off");
  expect(states()).toEqual([true, false, false]);
  await game.ctl("flag", "tides", "reset");
  expect(states()).toEqual([true, true, false]);
});

test("a player's own entry counts before a role, and off for everyone overrules both", async () => {
  const game = await start();
  const ada = await game.join("Ada", { roles: ["admin"] });
  const others = [await game.join("Bob", { roles: ["builder"] }), await game.join("Cy")];
  const answers = async () => [await others[0].send("fish"), await others[1].send("fish")];

  await ada.send("flag fishing on role builder");
  expect(await answers()).toEqual(["yes", "no"]);
  await ada.send("flag fishing on player CY");
  expect(await ada.send("flag fishing off player Bob")).toBe(
    "fishing is on for role builder, cy; off for bob.",
  );
  expect(await answers()).toEqual(["no", "yes"]);
  await ada.send("flag fishing off");
  expect([await ada.send("fish"), ...(await answers())]).toEqual(["no", "no", "no"]);
});

test("a percentage picks about that share, keeps them as it rises, and differs by flag", async () => {
  const game = await start();
  await game.ctl("flag", "fishing", "10%");
  await game.ctl("flag", "tides", "10%");
  const few = chosen(game, "fishing");
  expect(Math.abs(few.length - 200)).toBeLessThan(40);
  expect(chosen(game, "tides").filter((who) => few.includes(who)).length).toBeLessThan(50);

  await game.ctl("flag", "fishing", "50%");
  const half = chosen(game, "fishing");
  expect(Math.abs(half.length - 1000)).toBeLessThan(70);
  expect(half).toEqual(expect.arrayContaining(few));
});

test("rules and the chosen players outlast a reload and a restart", async () => {
  const dataDir = `${(await startGame()).dir}/kept`;
  const game = await start({ dataDir });
  await game.ctl("flag", "fishing", "25%");
  const before = chosen(game, "fishing");
  await game.reload("flags");
  expect(chosen(game, "fishing")).toEqual(before);
  await game.stop();

  const later = await start({ dataDir, seed: 2 });
  expect(chosen(later, "fishing")).toEqual(before);
  expect(await later.ctl("flags")).toMatch(/fishing +on for 25% of players +Rods and bait/);
  await later.stop();
});

test("a change from another process applies, unless a later one has overtaken it", async () => {
  const game = await start();
  const rule = (percent) => ({ percent, roles: [], on: [], off: [] });
  game.ctx.emit(FlagChanged, { name: "fishing", rule: rule(100), revision: 2 });
  game.ctx.emit(FlagChanged, { name: "fishing", rule: rule(0), revision: 1 });

  expect(game.use(Flags).isOn("fishing")).toBe(true);
});

test("changes made at the same moment all count, and each is audited", async () => {
  const game = await start();
  const deeds = game.record(StaffActed);
  const flags = game.use(Flags);
  await Promise.all(["a", "b"].map((role) => flags.set("fishing", { role, on: true }, "Ada")));

  expect(flags.list()[0].rule.roles).toEqual(["a", "b"]);
  expect(deeds[0]).toEqual({ by: "Ada", action: "flag", target: "fishing", detail: "on role a" });
});

test("a slip is named, and only an admin may set a flag", async () => {
  const game = await startGame({ plugins: [fishing, "accounts"] });
  const ada = await game.join("Ada", { roles: ["admin"] });
  const bob = await game.join("Bob", { roles: ["builder"] });

  expect(await ada.send("flag fishing 120%")).toContain("from 0 to 100");
  expect(await ada.send("flag fishing maybe")).toContain("Use on, off");
  expect(await ada.send("flag fishing on player Eve")).toContain('no player named "Eve"');
  expect(await ada.send("flag fishing on role bulder")).toContain('Did you mean "builder"?');
  expect(await ada.send("flag __proto__ on")).toContain("no name for a flag");
  expect(await ada.send("flag fishin on")).toContain("Did you mean fishing?");
  await bob.send("flag fishing on");
  expect(await bob.send("fish")).toBe("no");
});
