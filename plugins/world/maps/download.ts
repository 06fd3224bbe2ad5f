import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setImmediate as nextTurn } from "node:timers/promises";
import { createGunzip, createGzip } from "node:zlib";
import type { Context } from "runo";
import { Attached, Characters } from "runo/characters";
import { ExitsChanged } from "runo/rooms";
import type { Web } from "runo/web";
import { ZonesChanged } from "runo/world";
import { writeMmp } from "./mmp.ts";
import type { Locator } from "./locator.ts";

/** Mudlet reads a map as MMP only if its address ends in `xml`. */
const PATH = "/map.xml";
/** A few milliseconds' work. */
const STEPS_PER_TURN = 400;

/** Gathers the pieces into chunks, and lets the game run between one chunk and the next. */
async function* paced(pieces: Iterable<string | undefined>): AsyncGenerator<string> {
  let chunk = "";
  let steps = 0;
  for (const piece of pieces) {
    chunk += piece ?? "";
    if (++steps % STEPS_PER_TURN !== 0) continue;
    if (chunk) yield chunk;
    chunk = "";
    await nextTurn();
  }
  yield chunk;
}

/** Serves the map file, and tells clients where it is. It is made when first asked for, and kept compressed. */
export function offerDownload(ctx: Context, locator: Locator, web: Web): void {
  const characters = ctx.use(Characters);
  let made: { regions: unknown; gzipped: Promise<Buffer> } | undefined;
  ctx.on(ZonesChanged, () => (made = undefined));
  ctx.on(ExitsChanged, () => (made = undefined));

  const make = async () => {
    try {
      return await pipeline(paced(writeMmp(ctx, locator)), createGzip(), buffer);
    } catch (error) {
      made = undefined;
      throw error;
    }
  };

  web.route("GET", PATH, async ({ headers }) => {
    const regions = locator.regions.all;
    if (made?.regions !== regions) made = { regions, gzipped: make() };
    const gzipped = await made.gzipped;
    const reply = { type: "application/xml; charset=utf-8", headers: { vary: "accept-encoding" } };
    return /\bgzip\b(?!\s*;\s*q=0(?![.\d]*[1-9]))/.test(String(headers["accept-encoding"]))
      ? { ...reply, body: gzipped, headers: { ...reply.headers, "content-encoding": "gzip" } }
      : { ...reply, body: createGunzip().end(gzipped) };
  });

  ctx.on(Attached, ({ character }) =>
    characters.send(character, { data: { name: "Client.Map", value: { url: web.url() + PATH } } }),
  );
}
