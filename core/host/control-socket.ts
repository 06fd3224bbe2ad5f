import { createHash } from "node:crypto";
import { once } from "node:events";
import { chmodSync, lstatSync, mkdirSync, rmSync } from "node:fs";
import { connect, createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { z } from "zod";
import { codeOf, messageOf, RunoError, shortPath } from "../kernel/errors.ts";

const LONGEST_PATH = 100;
const LARGEST_REQUEST = 64 * 1024;
const requestSchema = z.object({ words: z.array(z.string()), cwd: z.string() });
const replySchema = z.object({ ok: z.boolean(), text: z.string() });

/** The socket is in the data folder, unless that path is longer than a socket's may be. */
function socketPath(dataDir: string): string {
  const path = join(dataDir, "control.sock");
  const name = `runo-${createHash("sha256").update(dataDir).digest("hex").slice(0, 16)}`;
  if (process.platform === "win32") return `\\\\.\\pipe\\${name}`;
  if (Buffer.byteLength(path) <= LONGEST_PATH) return path;
  const folder = join(tmpdir(), name);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = lstatSync(folder);
  if (uid === process.getuid?.() && (mode & 0o077) === 0) return join(folder, "control.sock");
  throw new RunoError({
    code: "CTL_UNREACHABLE",
    cause: `${folder} belongs to another user, or is open to others.`,
    remedy: "Run as the game's user, or remove it.",
  });
}

async function readLine(socket: Socket, limit: number): Promise<string> {
  let text = "";
  for await (const chunk of socket.setEncoding("utf8").iterator({ destroyOnReturn: false })) {
    text += String(chunk);
    if (text.includes("\n") || text.length > limit) break;
  }
  return text;
}

async function dial(path: string): Promise<Socket> {
  const socket = connect(path);
  await once(socket, "connect");
  return socket;
}

/** Answers `runo ctl`, to the owner alone. It also keeps a second game off the same data folder. */
export async function serveControl(
  dataDir: string,
  run: (words: string[], cwd: string) => Promise<string>,
): Promise<() => void> {
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const path = socketPath(dataDir);
  const rival = await dial(path).catch(() => undefined);
  if (rival) {
    rival.destroy();
    throw new RunoError({
      code: "DATA_IN_USE",
      cause: `another game is running on ${shortPath(dataDir)}.`,
      remedy: "Stop it, or give this one its own dataDir.",
    });
  }
  rmSync(path, { force: true });

  const answer = async (socket: Socket) => {
    try {
      const { words, cwd } = requestSchema.parse(
        JSON.parse(await readLine(socket, LARGEST_REQUEST)),
      );
      return { ok: true, text: await run(words, cwd) };
    } catch (error) {
      return { ok: false, text: messageOf(error) };
    }
  };
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    socket.on("error", () => socket.destroy());
    void answer(socket).then((reply) => socket.end(`${JSON.stringify(reply)}\n`));
  });
  // The socket is made inside `listen`, so with this mask it is never open to others, even briefly.
  const mask = process.umask(0o177);
  server.listen(path);
  process.umask(mask);
  await once(server, "listening");
  if (process.platform !== "win32") chmodSync(path, 0o600);
  // An accept can fail when descriptors run out, which must not end the game.
  server.on("error", () => {});
  return () => server.close();
}

/** Sends one command to the game that runs on a data folder. */
export async function askControl(
  dataDir: string,
  words: readonly string[],
  cwd = process.cwd(),
): Promise<{ ok: boolean; text: string }> {
  const socket = await dial(socketPath(dataDir)).catch((error: unknown) => {
    const [cause, remedy] =
      codeOf(error) === "EACCES"
        ? ["only the user who runs the game may control it.", "Run this as that user."]
        : [
            `no game is running on ${shortPath(dataDir)}.`,
            "Start it, or name its config with --config.",
          ];
    throw new RunoError({ code: "CTL_UNREACHABLE", cause, remedy });
  });
  socket.write(`${JSON.stringify({ words, cwd })}\n`);
  const reply = await readLine(socket, Infinity);
  socket.destroy();
  if (!reply)
    throw new RunoError({ code: "CTL_UNREACHABLE", cause: "the game stopped before it answered." });
  return replySchema.parse(JSON.parse(reply));
}
