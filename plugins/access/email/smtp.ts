import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { connect, type Socket } from "node:net";
import type { Server } from "./settings.ts";

/** One email, in plain text. */
export interface Message {
  to: string;
  subject: string;
  text: string;
}

const TIMEOUT_MS = 20_000;

/** Hands a message to the server, or rejects. The socket is made here, so that `signal` can close it. */
export async function deliver(
  server: Server,
  game: string,
  message: Message,
  signal: AbortSignal,
): Promise<void> {
  const { createTransport } = await import("nodemailer");
  signal.throwIfAborted();
  const socket = connect({ host: server.host, port: server.port, timeout: TIMEOUT_MS }).on(
    "error",
    () => {},
  );
  const stop = () => socket.destroy(new Error("the plugin has stopped"));
  const giveUp = () => socket.destroy(new Error("the server does not answer"));
  signal.addEventListener("abort", stop);
  try {
    await once(socket.on("timeout", giveUp), "connect");
    await send(createTransport, socket, server, game, message);
  } finally {
    signal.removeEventListener("abort", stop);
    socket.destroy();
  }
}

async function send(
  createTransport: typeof import("nodemailer").createTransport,
  connection: Socket,
  server: Server,
  game: string,
  { to, subject, text }: Message,
): Promise<void> {
  const {
    host,
    port,
    ca,
    user,
    password = "",
    from,
    tls = port === 465 ? "implicit" : "starttls",
  } = server;
  await createTransport({
    host,
    port,
    connection,
    secure: tls === "implicit",
    requireTLS: tls === "starttls",
    ignoreTLS: tls === "none",
    ...(ca && { tls: { ca: await readFile(ca) } }),
    ...(user && { auth: { user, pass: password } }),
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  }).sendMail({
    from: from.includes("<") ? from : { name: game, address: from },
    to: { name: "", address: to },
    subject,
    text,
    headers: { "Auto-Submitted": "auto-generated" },
  });
}

/** Whether the server has refused this very message for good. A wrong login, say, can still be mended. */
export const isFinal = (error: unknown): boolean =>
  typeof error === "object" &&
  error !== null &&
  "responseCode" in error &&
  "command" in error &&
  Number(error.responseCode) >= 500 &&
  (error.command === "RCPT TO" || error.command === "DATA");
