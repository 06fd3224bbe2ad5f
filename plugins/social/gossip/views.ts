import { clip, defineViews, join, lines, markup, span, table, type Text } from "runo";
import type { RemoteGame } from "./types.ts";
import { addressOf, asWord, FAILED } from "./frames.ts";

const NAMED_IN_WHO = 40;

const TOO_FAST = "too much is being sent to other games just now. Try again in a moment";
const REASONS = new Map([
  [FAILED.offline, "the link to other games is down"],
  [FAILED.busy, TOO_FAST],
  [FAILED.lost, "the link to other games broke"],
  [FAILED.timeout, "the network did not answer"],
  ["rate limit exceeded", TOO_FAST],
  ["game offline", "that game is not online"],
  ["not supported", "that game does not take tells"],
  ["receiving player offline", "that player is not online"],
  ["sending player offline", "the network has not heard of you yet. Try again in a moment"],
  ['missing support for "tells"', "this game cannot send tells to others"],
]);
const reason = (error: string) => REASONS.get(error) ?? "the network refused it";
const reach = (error: string) =>
  error === FAILED.lost || error === FAILED.timeout ? "may not have reached" : "did not reach";

const gameLink = ({ name }: RemoteGame) =>
  span("command", asWord(name), { command: `games ${asWord(name)}` });
const playersOf = ({ name: game, players = [] }: RemoteGame, most: number): Text => [
  join(
    players.slice(0, most).map((name) => span("player", addressOf({ name, game }))),
    ", ",
  ),
  players.length > most ? ` and ${players.length - most} more` : "",
];

export const gossipViews = defineViews("gossip", {
  /** `error` is the hub's own, or one of this plugin's such as `not connected`. */
  messageFailed: (text: string, error: string): Text =>
    span("notice", `"${clip(text)}" ${reach(error)} other games: ${reason(error)}.`),
  tellFailed: (address: string, error: string): Text =>
    span("notice", `Your tell ${reach(error)} ${address}: ${reason(error)}.`),
  stripped: (): Text => span("notice", "Other games do not get what stands between < and >."),
  badAddress: (): Text => "A player of another game is written as name@game.",
  toHub: (): Text => "That is the network itself, which takes no tells.",

  signedIn: (address: string): Text => `${address} has signed in.`,
  signedOut: (address: string): Text => `${address} has signed out.`,
  who: (games: readonly RemoteGame[]): Text =>
    games.length === 0
      ? ""
      : lines(
          span("heading", "In other games:"),
          ...games.map((game) => playersOf(game, NAMED_IN_WHO)),
        ),

  offline: (): Text => "The link to other games is down.",
  games: (games: readonly RemoteGame[]): Text =>
    games.length === 0
      ? "No other game is online."
      : table(
          games.map((game) => [
            gameLink(game),
            String(game.players?.length ?? game.status?.playerCount ?? ""),
            game.status?.displayName ?? "",
          ]),
          ["Game", "Players", "Title"],
        ),
  game: (game: RemoteGame): Text => {
    const {
      displayName = game.name,
      description,
      homepage,
      userAgent,
      connections = [],
      channels = [],
    } = game.status ?? {};
    return lines(
      markup`<heading>Game ${asWord(game.name)}: ${displayName}</heading>`,
      description && ["About: ", span("speech", description)],
      homepage && ["Home page: ", homepage],
      ...connections.map((address) => `Play at: ${address}`),
      userAgent && `Runs on: ${userAgent}`,
      channels.length > 0 && `Channels: ${channels.join(", ")}`,
      game.players && ["Players: ", game.players.length > 0 ? playersOf(game, Infinity) : "none"],
    );
  },
  noGame: (name: string) =>
    markup`No game called "${clip(name)}" is online. Type <command command="games">games</command> for a list.`,
});
