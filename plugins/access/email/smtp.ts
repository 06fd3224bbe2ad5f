import type { Server } from "./settings.ts";

/** One email, in plain text. */
export interface Message {
  to: string;
  subject: string;
  text: string;
}

const TIMEOUT_MS = 20_000;

/** Hands a message to the server, or rejects. */
export async function deliver(
  server: Server,
  game: string,
  { to, subject, text }: Message,
): Promise<void> {
  const { createTransport } = await import("nodemailer");
  const {
    host,
    port,
    user,
    password = "",
    from,
    tls = port === 465 ? "implicit" : "starttls",
  } = server;
  await createTransport({
    host,
    port,
    secure: tls === "implicit",
    requireTLS: tls === "starttls",
    ignoreTLS: tls === "none",
    ...(user && { auth: { user, pass: password } }),
    connectionTimeout: TIMEOUT_MS,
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
