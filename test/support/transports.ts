import { EventEmitter, once } from "node:events";
import { connect } from "node:net";
import { connect as connectTls } from "node:tls";
import { createInflate } from "node:zlib";
import { plain } from "runo";
import { WebSocket } from "ws";
import { TelnetPlayer } from "./telnet-player.ts";

const DO_COMPRESS = Buffer.from([255, 253, 86]);
const COMPRESSION_STARTS = Buffer.from([255, 250, 86, 255, 240]);

/** Makes another transport look like the socket of a `TelnetPlayer`. */
function playerOver(write, destroy) {
  const socket = Object.assign(new EventEmitter(), { write, destroy });
  return {
    player: new TelnetPlayer(socket),
    hear: (bytes) => socket.emit("data", Buffer.from(bytes)),
    closed: () => socket.emit("close"),
  };
}

async function overWebSocket(game, protocol, frameOf, textOf) {
  const socket = new WebSocket(`ws://127.0.0.1:${game.port("web")}/socket`, protocol);
  const { player, hear, closed } = playerOver(
    (text) => frameOf(text).forEach((frame) => socket.send(frame)),
    () => socket.terminate(),
  );
  socket
    .on("message", (bytes) => hear(textOf(bytes)))
    .on("close", closed)
    .on("error", () => {});
  await once(socket, "open");
  return player;
}

/** Every way into a game from `startProcess`. Each gives a connected `TelnetPlayer`. */
export const transports = {
  telnet: (game) => TelnetPlayer.connect(game.port("telnet")),

  // The certificate is the one that this game has just made for itself.
  tls: async (game) =>
    new TelnetPlayer(
      connectTls({ port: game.port("telnet-tls"), host: "127.0.0.1", rejectUnauthorized: false }),
    ),

  async compressed(game) {
    const socket = connect(game.port("telnet"), "127.0.0.1");
    const { player, hear, closed } = playerOver(
      (text) => socket.write(text),
      () => socket.destroy(),
    );
    const inflate = createInflate().on("data", hear).on("error", closed);
    socket
      .on("close", closed)
      .on("error", () => {})
      .write(DO_COMPRESS);
    socket.on("data", (bytes) => {
      if (player.compressing) return inflate.write(bytes);
      const at = bytes.indexOf(COMPRESSION_STARTS);
      player.compressing = at >= 0;
      hear(at < 0 ? bytes : bytes.subarray(0, at));
      if (at >= 0) inflate.write(bytes.subarray(at + COMPRESSION_STARTS.length));
    });
    return player;
  },

  json: (game) =>
    overWebSocket(
      game,
      "v1.runo",
      (typed) =>
        typed
          .split("\r\n")
          .slice(0, -1)
          .map((text) => JSON.stringify({ type: "line", text })),
      (bytes) => {
        const { outputs = [], prompt } = JSON.parse(bytes);
        return (
          outputs.map(({ text }) => (text ? `${plain(text)}\n` : "")).join("") +
          plain(prompt?.text ?? "")
        );
      },
    ),

  terminal: (game) =>
    overWebSocket(
      game,
      "terminal.mudstandards.org",
      (typed) => [Buffer.from(typed)],
      (bytes) => bytes,
    ),
};
