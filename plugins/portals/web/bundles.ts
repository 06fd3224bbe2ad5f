import { createHash } from "node:crypto";
import { dirname, resolve } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { Engine, type Context } from "runo";
import type { Bundle, Reply, WebRequest } from "./api.ts";
import { compile, type Compiled } from "./compile.ts";
import type { Routes } from "./routes.ts";

interface Asset {
  plain: string;
  gzipped: Buffer;
  etag: string;
}

const TYPES = { js: "text/javascript", css: "text/css" };

const assetOf = async (plain: string): Promise<Asset> => ({
  plain,
  gzipped: await promisify(gzip)(plain),
  etag: `W/"${createHash("sha256").update(plain).digest("base64url").slice(0, 22)}"`,
});

function serve({ headers: asked }: WebRequest, asset: Asset, type: string): Reply {
  const headers = { etag: asset.etag, "cache-control": "no-cache", vary: "accept-encoding" };
  if (asked["if-none-match"]?.includes(asset.etag)) return { status: 304, headers };
  return /\bgzip\b(?!;\s*q=0(?![.\d]*[1-9]))/.test(asked["accept-encoding"] ?? "")
    ? { type, body: asset.gzipped, headers: { ...headers, "content-encoding": "gzip" } }
    : { type, body: asset.plain, headers };
}

/** Serves a plugin's browser code, which is bundled when someone first asks for it. */
export function addBundle(routes: Routes, owner: Context, path: string, entry: string): Bundle {
  const file = resolve(owner.dir, entry);
  let assets: Promise<Record<keyof Compiled, Asset>> | undefined;
  const build = async () => {
    const { js, css } = await compile(file);
    return { js: await assetOf(js), css: await assetOf(css) };
  };
  // A failure is remembered too, so that asking again and again cannot keep the bundler busy.
  owner.use(Engine).watch(dirname(file), () => (assets = undefined));

  for (const kind of ["js", "css"] as const) {
    routes.add(owner, {
      method: "GET",
      path: `${path}.${kind}`,
      handler: async (request) => serve(request, (await (assets ??= build()))[kind], TYPES[kind]),
    });
  }
  return { script: `${path}.js`, style: `${path}.css` };
}
