import { oneLine, type Context } from "runo";
import { Characters, Perception, SignedIn, SignedOut } from "runo/characters";
import { Listeners } from "runo/listeners";
import { block, MSSP, type Bytes } from "./codes.ts";
import type { Config } from "./config.ts";
import { encode } from "./encoding.ts";

const [NAME, VALUE] = ["\x01", "\x02"];

/** Returns the maker of the status report that listing sites ask for. */
export function statusReport(ctx: Context<Config>): () => Bytes {
  // A cluster's portal has no characters, but it hears of their comings and goings.
  const heardOf = ctx.keep("players", () => new Set<string>());
  ctx.on(SignedIn, ({ id }) => heardOf.add(id));
  ctx.on(SignedOut, ({ id }) => heardOf.delete(id));

  const countPlayers = () => {
    const [online, perception] = [ctx.maybe(Characters)?.online(), ctx.maybe(Perception)];
    if (!online || !perception) return (online ?? heardOf).size;
    return perception.filter(perception.stranger, "presence", online.values()).length;
  };

  return () => {
    // Mudlet offers to switch to an advertised TLS port, and then refuses a self-signed certificate.
    const usable = ctx
      .use(Listeners)
      .list()
      .filter(
        (each) => each.protocol === "telnet" && each.status === "listening" && !each.selfSigned,
      );
    const portOf = (secure: boolean) => usable.find((each) => each.secure === secure)?.port ?? [];
    const facts: Config["mssp"] = {
      NAME: ctx.game.name,
      PLAYERS: countPlayers(),
      UPTIME: Math.floor(ctx.game.startedAt / 1000),
      CODEBASE: "Runo",
      FAMILY: "Custom",
      PORT: portOf(false),
      SSL: portOf(true),
      CHARSET: ["ISO-8859-1", "UTF-8"],
      ...{ ANSI: 1, "UTF-8": 1, "XTERM 256 COLORS": 1, "XTERM TRUE COLORS": 1, GMCP: 1 },
      MCCP: Number(ctx.config.compression),
      MXP: Number(ctx.config.mxp),
    };
    for (const [name, value] of Object.entries(ctx.config.mssp)) facts[name.toUpperCase()] = value;

    const field = (marker: string, text: string | number) => marker + oneLine(String(text));
    const fields = Object.entries(facts).flatMap(([name, value]) => {
      const values = [value].flat().map((each) => field(VALUE, each));
      return values.length > 0 ? [field(NAME, name), ...values] : [];
    });
    return block(MSSP, encode(fields.join(""), "utf-8"));
  };
}
