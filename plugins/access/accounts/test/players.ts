import { URI } from "otpauth";
import { startGame } from "runo/testing";

export const PASSWORD = "tundra-Kettle-lamp-47";
export const NEW_PASSWORD = "walrus Pencil orbit 83";

const world = `
zone: inn
name: The Inn
rooms:
  hall: { name: Hall, description: A hall., exits: { north: yard } }
  yard: { name: Yard, description: A yard., exits: { south: hall } }
`;

const cheap = { hash: { memory: 8, passes: 1 } };

/** A game with accounts, whose hashes cost next to nothing. */
export const startInn = ({ plugins = [], accounts = {}, settings = {}, ...options } = {}) =>
  startGame({
    plugins: ["accounts", "rooms", ...plugins],
    settings: { accounts: { ...cheap, ...accounts }, ...settings },
    world,
    ...options,
  });

/** Types each line, and returns what came of the last. */
export async function type(player, ...lines) {
  let text = "";
  for (const line of lines) text = await player.send(line);
  return text;
}

/** Connects and types these lines. What came of the last is the player's `last`. */
export async function visit(game, lines, client = {}) {
  const player = await game.connect(client);
  return Object.assign(player, { last: await type(player, ...lines) });
}

export const register = (game, name, client) =>
  visit(game, [name, "y", PASSWORD, PASSWORD], client);

export const logIn = (game, name, password = PASSWORD, client) =>
  visit(game, [name, password], client);

export async function registerAdmin(game, name) {
  const player = await register(game, name);
  await game.ctl("grant", name, "admin");
  return player;
}

/** Registers a player and sets up the second factor. `code` is what the app shows now. */
export async function registerWithTwoFactor(game, name) {
  const player = await register(game, name);
  const app = URI.parse(/otpauth:\S+/.exec(await type(player, "twofactor on", PASSWORD))[0]);
  const code = (offset = 0) => app.generate({ timestamp: game.now + offset });
  const recovery = (await player.send(code())).match(/\S{19}/g);
  await game.advance(30_000);
  return { player, code, recovery };
}
