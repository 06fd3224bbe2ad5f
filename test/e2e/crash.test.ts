import { createRandom } from "../../core/kernel/random.ts";
import { startProcess } from "../support/game-process.ts";
import { TelnetPlayer } from "../support/telnet-player.ts";

const ROUNDS = Number(process.env.RUNO_CRASH_ROUNDS ?? 5);
const NAMES = ["Ada", "Bob", "Cyd", "Dee"];
const GEMS = Array.from({ length: 12 }, (_, n) => `gem${String.fromCharCode(97 + n)}`);
const FLOOR = "the floor";

const files = {
  "mine.yaml": {
    zone: "mine",
    rooms: { pit: { name: "Pit" } },
    items: Object.fromEntries(GEMS.map((name) => [name, { name }])),
  },
  "mint.js": `import { Commands } from "runo/commands";
import { Items } from "runo/items";
export default { name: "mint", requires: [Commands, Items], init(ctx) {
  ctx.use(Commands).add({ pattern: "mint <gem>", help: "", run(conn, { gem }) {
    ctx.use(Items).create("mine:" + gem, { character: conn.character });
    conn.print("You mint " + gem + ".");
  } });
} };`,
};
const plugins = {
  world: { path: "mine.yaml" },
  guard: false,
  hints: false,
  accounts: { hash: { memory: 8, passes: 1 } },
  "./mint.js": {},
};

/** Where each gem is, as the players see it. One that is in two places is listed twice. */
async function census(players) {
  const found = Object.fromEntries(GEMS.map((gem) => [gem, []]));
  const note = (text, place) => {
    for (const [, gem, count = 1] of text
      .replace(/\s+/g, " ")
      .matchAll(/(gem[a-z])(?: \((\d+)\))?/g))
      found[gem].push(...Array(Number(count)).fill(place));
  };
  for (const name of NAMES) note(await players[name].ask("inventory", /carrying[^]*> $/), name);
  note(await players.Ada.ask("look", /Exits:/), FLOOR);
  return found;
}

test(
  `after ${ROUNDS} kills at random moments, no confirmed trade is lost and no item is doubled`,
  async () => {
    const random = createRandom(1);
    const everyone = async (game, enter) =>
      Object.fromEntries(
        await Promise.all(
          NAMES.map(async (name) => [name, await enter(game.port("telnet"), name)]),
        ),
      );
    let game = await startProcess({ plugins, files });
    let players = await everyone(game, TelnetPlayer.register);
    for (const gem of GEMS) await players.Ada.ask(`mint ${gem}`, new RegExp(`mint ${gem}`));

    /** Where each gem was last confirmed to be, and where it is on its way to. */
    const gems = GEMS.map((name) => ({ name, at: "Ada", to: undefined }));
    let confirmed = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const killAfter = confirmed + random.int(1, 150);
      const trade = async (name) => {
        while (!players[name].closed) {
          const gem = random.pick(
            gems.filter(({ at, to }) => !to && (at === name || at === FLOOR)),
          );
          if (!gem) {
            await players[name].ask("stop", /nothing lined up/);
            continue;
          }
          gem.to =
            gem.at === FLOOR
              ? name
              : random.pick([FLOOR, ...NAMES.filter((other) => other !== name)]);
          const line =
            gem.at === FLOOR
              ? `get ${gem.name}`
              : gem.to === FLOOR
                ? `drop ${gem.name}`
                : `give ${gem.name} to ${gem.to}`;
          await players[name].ask(line, new RegExp(`You .*${gem.name}`));
          Object.assign(gem, { at: gem.to, to: undefined });
          if (++confirmed === killAfter)
            setTimeout(() => game.child.kill("SIGKILL"), random.int(0, 5));
        }
      };
      await Promise.all(
        NAMES.map((name) =>
          trade(name).catch((error) => players[name].closed || Promise.reject(error)),
        ),
      );
      await game.exited;
      expect(game.child.signalCode).toBe("SIGKILL");

      game = await startProcess({ dir: game.dir });
      players = await everyone(game, TelnetPlayer.logIn);
      const found = await census(players);
      for (const gem of gems) {
        expect({ round, [gem.name]: found[gem.name] }).toEqual({
          round,
          [gem.name]: [gem.to && found[gem.name][0] === gem.to ? gem.to : gem.at],
        });
        Object.assign(gem, { at: found[gem.name][0], to: undefined });
      }
    }
  },
  60_000 + ROUNDS * 20_000,
);
