import { execFile } from "node:child_process";
import type { Context } from "runo";

/**
 * Tells systemd that the game is up, and feeds its watchdog. Node cannot write to a UNIX datagram
 * socket, so this goes through `systemd-notify`, which needs `NotifyAccess=all` in the unit.
 */
export function notifySystemd(ctx: Context): void {
  const { NOTIFY_SOCKET: socket, WATCHDOG_USEC: microseconds } = process.env;
  if (!socket) return;
  const notify = (state: string) =>
    execFile("systemd-notify", [state], (error) => {
      if (error) ctx.log.warn(`cannot tell systemd ${state}: ${error.message}`);
    });
  // A batch runs once the whole game has started.
  ctx.onLive(ctx.batch("ready", () => notify("READY=1")));
  const third = Number(microseconds) / 3000;
  if (third >= 1) ctx.every("watchdog", third, () => notify("WATCHDOG=1"));
}
