import { randomUUID } from "node:crypto";
import { on, once } from "node:events";
import WebSocket from "ws";

/** A game that the recorded hub knows. */
export const HUB_GAME = {
  clientId: "00000000-0000-4000-8000-000000000001",
  clientSecret: "00000000-0000-4000-8000-000000000002",
};

/** Logs in to a Gossip hub as that game, sends one event and returns the reply. */
export async function askHub(port, event, payload) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/socket`);
  await once(socket, "open");
  const ask = async (event, payload) => {
    socket.send(JSON.stringify({ event, ref: randomUUID(), payload }));
    for await (const [message] of on(socket, "message")) {
      const reply = JSON.parse(message);
      if (reply.event === event) return reply;
    }
  };
  await ask("authenticate", {
    client_id: HUB_GAME.clientId,
    client_secret: HUB_GAME.clientSecret,
    supports: ["channels", "achievements"],
  });
  const reply = await ask(event, payload);
  socket.close();
  await once(socket, "close");
  return reply;
}
