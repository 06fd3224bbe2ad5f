import type { AuthContext, Connection as SshClient, Session } from "ssh2";
import type { Connection } from "./connection.ts";
import type { Library } from "./library.ts";

/** What can happen on a connection. */
export type Happening =
  | { type: "attempt"; attempt: AuthContext }
  | { type: "typed"; bytes: Buffer }
  | { type: "failed"; error: Error }
  | { type: "shell" | "resized" | "ended" | "left" | "closed" };

const VARIABLES = ["COLORTERM", "NO_COLOR"];

/**
 * Starts SSH on a socket. The library must be answered at once, even during a reload, so the
 * listeners here only note what it says and pass that to `tell`, which is a relay. It refuses whatever
 * has no listener: exec, subsystems such as SFTP, and forwarding of every kind.
 */
export function startProtocol(
  { Server }: Library,
  hostKey: string,
  connection: Connection,
  tell: (happening: Happening) => void,
): void {
  const failed = (error: Error) => tell({ type: "failed", error });

  function wireSession(session: Session): void {
    const resize = (accept: (() => void) | undefined, size: { cols: number; rows: number }) => {
      connection.window = { columns: size.cols, rows: size.rows };
      accept?.();
      tell({ type: "resized" });
    };
    session.on("pty", (accept, _reject, info) => {
      if ("term" in info) connection.variables.TERM = String(info.term);
      resize(accept, info);
    });
    session.on("window-change", (accept, _reject, size) => resize(accept, size));
    session.on("env", (accept: (() => void) | undefined, _reject, { key, val }) => {
      if (VARIABLES.includes(key)) connection.variables[key] = val;
      accept?.();
    });
    session.on("close", () => tell({ type: "left" }));
    session.once("shell", (accept) => {
      const channel = (connection.channel = accept());
      tell({ type: "shell" });
      channel.on("error", failed).on("end", () => tell({ type: "ended" }));
      channel.on("data", (bytes: Buffer) => tell({ type: "typed", bytes }));
    });
  }

  function wireClient(client: SshClient): void {
    connection.client = client.on("error", failed);
    client.on("authentication", (attempt) => tell({ type: "attempt", attempt }));
    client.once("session", (accept) => wireSession(accept()));
  }

  connection.socket.on("close", () => tell({ type: "closed" }));
  connection.socket.on("end", () => connection.socket.end());
  // With compression, a small packet could be made to cost much memory.
  const algorithms = { compress: ["none" as const] };
  const server = new Server({ hostKeys: [hostKey], ident: "Runo", algorithms }, wireClient);
  // The listener lets data flow once `accept` has returned, and the library pauses it until it is ready.
  process.nextTick(() => server.injectSocket(connection.socket));
}
