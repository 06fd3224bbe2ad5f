import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestEnd } from "../../../../test/support/game-process.ts";

/** A network between a game and PostgreSQL that can fail without the server hearing of it. */
export async function startProxy(url) {
  const target = new URL(url);
  const pairs = [];
  let catchNext;
  const server = createServer((game) => {
    const backend = connect(Number(target.port), "127.0.0.1");
    pairs.push({ game, backend });
    game.on("error", Boolean).on("data", (bytes) => {
      if (!catchNext || !bytes.includes(catchNext.text)) return backend.write(bytes);
      catchNext.resolve(async () => {
        if (backend.destroyed) return;
        backend.end(bytes);
        await once(backend, "close").catch(() => {});
      });
      catchNext = undefined;
      game.resetAndDestroy();
    });
    backend.on("error", Boolean).on("data", (bytes) => game.writable && game.write(bytes));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestEnd(() => {
    server.close();
    for (const { game, backend } of pairs) for (const socket of [game, backend]) socket.destroy();
  });
  return {
    url: url.replace(`:${target.port}/`, `:${server.address().port}/`),
    /** Holds back the next write of this text and resets the game's side. Resolves to the way to deliver it late. */
    delay: (text) => new Promise((resolve) => (catchNext = { text, resolve })),
  };
}
