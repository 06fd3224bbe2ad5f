import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { RunoError, shortPath } from "runo";
import { Web } from "runo/web";
import type { WebsiteContext } from "./settings.ts";

export const STYLE_PATH = "/website/style.css";
export const LOGO_PATH = "/website/logo";

const IMAGES: Record<string, string> = {
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".webp": "image/webp",
  ".gif": "image/gif",
};

const variables = (palette: Record<string, string>) =>
  `:root { ${Object.entries(palette)
    .map(([name, hex]) => `--${name}: ${hex};`)
    .join(" ")} }`;

/** Serves the style sheet, in the game's colours, and the logo. */
export function addAssets(ctx: WebsiteContext): void {
  const { colours, logo } = ctx.config;
  const serve = (path: string, type: string, read: () => Promise<string | Buffer>) =>
    ctx
      .use(Web)
      .route(
        "GET",
        path,
        async () => ({ type, body: await read(), headers: { "cache-control": "max-age=60" } }),
        { fallback: true },
      );

  const theme = `${variables(colours.light)}\n@media (prefers-color-scheme: dark) { ${variables(colours.dark)} }\n`;
  serve(
    STYLE_PATH,
    "text/css",
    async () => theme + (await readFile(join(ctx.dir, "style.css"), "utf8")),
  );
  if (!logo) return;
  const type = IMAGES[extname(logo).toLowerCase()];
  if (!type || !existsSync(logo))
    throw new RunoError({
      code: "FILE_UNREADABLE",
      setting: ["logo"],
      cause: `there is no picture at ${shortPath(logo)}.`,
      remedy: "Give an SVG, PNG, JPEG, WebP or GIF file. The path is relative to this file.",
    });
  serve(LOGO_PATH, type, () => readFile(logo));
}
