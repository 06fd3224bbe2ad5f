import { definePlugin } from "runo";
import { endpointSettings, Listeners } from "runo/listeners";
import { startGame } from "runo/testing";
import { listenerOf, Wire } from "./wire.ts";

/** Greets each peer with what is known of it, then sends back whatever it sends. */
export const echo = definePlugin({
  name: "echo",
  requires: [Listeners],
  config: endpointSettings(0),
  init(ctx) {
    const heard = ctx.relay("heard", (socket, bytes) => void socket.write(bytes));
    const ended = ctx.relay("ended", (socket) => void socket.end());
    ctx.use(Listeners).addProtocol("echo", {
      accept({ socket, peer }) {
        socket.write(`${JSON.stringify(peer)}\n`);
        socket.on("data", heard.bind(null, socket)).on("end", ended.bind(null, socket));
      },
      refusal: (reason) => `no: ${reason}`,
      dismiss: ({ socket }) => socket.write("bye"),
    });
    ctx.use(Listeners).listen("echo", "echo", ctx.config);
  },
});

export async function startEcho(settings = {}, { plugins = [], listeners = {}, ...more } = {}) {
  const game = await startGame({
    plugins: [echo, ...plugins],
    settings: { echo: settings, listeners },
    ...more,
  });
  const info = () => listenerOf(game, "echo");
  const { port } = info();
  return { game, info, port, call: () => Wire.to(port) };
}

export const peerOf = async (wire) => JSON.parse(await wire.expect("\n"));

/** Waits for the greeting, so that the connection is known to be open. */
export const greeted = async (wire) => (await peerOf(wire)) && wire;

export const echoes = (wire) => wire.write("marco").expect("marco");
