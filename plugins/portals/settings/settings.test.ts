import { definePlugin } from "runo";
import { Commands } from "runo/commands";
import { Sessions } from "runo/sessions";
import { startGame } from "runo/testing";

async function start(client = {}, plugins = []) {
  const game = await startGame({ plugins: [...plugins, "settings"] });
  const ada = await game.join("Ada", { client });
  return { game, ada, display: (player = ada) => game.use(Sessions).get(player.id).client };
}

test("set lists what is in force, and marks what the player has not chosen", async () => {
  const { ada } = await start({ colour: "256", width: 132 });
  await ada.send("set page 30");
  const listing = await ada.send("set");
  expect(listing).toMatch(/colour +256 \(auto\)/);
  expect(listing).toMatch(/width +132 \(auto\)/);
  expect(listing).toMatch(/page +30 +5 to 1000/);
  expect(await ada.send("set width")).toContain("The column that text is wrapped at.");
});

test.each([
  ["set color OFF", { colour: "none" }],
  ["set col 256", { colour: "256" }],
  ["set width 100", { width: 100 }],
  ["set page off", { height: 0 }],
  ["set screenreader on", { screenReader: true }],
  ["set encoding latin1", { encoding: "latin-1" }],
  ["set ga off", { goAhead: false }],
  ["set keepalive off", { keepAlive: false }],
])("%s reaches the session", async (line, choice) => {
  const { ada, display } = await start({ height: 24 });
  expect(await ada.send(line)).toContain("setting is now");
  expect(display()).toMatchObject(choice);
});

test("auto goes back to what the client said", async () => {
  const { ada, display } = await start({ width: 132 });
  expect(await ada.send("set width off")).toBe("Your width setting is now off.");
  expect(await ada.send("set width auto")).toBe("Your width setting is now 132 (auto).");
  expect(display().width).toBe(132);
});

test.each([
  ["256", "256"],
  ["none", "16"],
])("colour on gives a client that claims %s colours %s", async (colour, expected) => {
  const { ada, display } = await start({ colour });
  await ada.send("set colour off");
  await ada.send("set colour on");
  expect(display().colour).toBe(expected);
});

test("a bad value is explained, and changes nothing", async () => {
  const { ada, display } = await start();
  await ada.send("set width 100");
  for (const value of ["19", "1001", "-5", "1e2", "wide", "constructor"])
    expect(await ada.send(`set width ${value}`)).toBe(
      "Your width setting can be 20 to 1000, off, or auto.",
    );
  expect(await ada.send("set colour __proto__")).toContain("can be on, off");
  expect(await ada.send(`set prompt ${"x".repeat(201)}`)).toContain("up to 200 characters");
  expect(await ada.send("set widht 90")).toContain('Did you mean "width"?');
  expect(await ada.send("set p 90")).toContain('no such setting. There are "colour", "width",');
  expect(display().width).toBe(100);
});

test("a prompt is literal text with placeholders, one of them the standard prompt", async () => {
  const vitals = definePlugin({
    name: "vitals",
    requires: [Commands],
    init: (ctx) => ctx.use(Commands).addPrompt((_, before) => ["9hp", before]),
  });
  const { ada } = await start({}, [vitals]);
  const promptAfter = async (text) => (await ada.send(`set prompt ${text}`), ada.prompt);
  expect(await promptAfter("<red>%n</red> 5%% %x %p")).toBe("<red>Ada</red> 5% %x 9hp> ");
  expect(await promptAfter("Yes?")).toBe("Yes? ");
  expect(await promptAfter('"$"')).toBe("$");
  expect(await promptAfter("off")).toBe("");
  expect(await promptAfter("auto")).toBe("9hp> ");
});

test("choices outlive a reload and a logout, and are one player's alone", async () => {
  const { game, ada, display } = await start();
  await ada.send("set width 60");
  await ada.send("set prompt ?");
  await game.reload("settings");
  await ada.send("quit");
  const [again, bob] = [await game.join("Ada"), await game.join("Bob")];
  expect([display(again).width, again.prompt]).toEqual([60, "? "]);
  expect([display(bob).width, bob.prompt]).toEqual([undefined, "> "]);
});
