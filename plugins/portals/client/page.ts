import { html, type Bundle, type Html } from "runo/web";
import type { Link } from "./api.ts";

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="#10161f"/><path d="M16 3l3 10 10 3-10 3-3 10-3-10-10-3 10-3z" fill="#e6bd6a"/></svg>`;

/** The page that the client's code fills in. */
export const page = (
  game: string,
  language: string,
  { script, style }: Bundle,
  links: readonly Link[],
): Html =>
  html`<!doctype html>
    <html lang="${language}">
      <head>
        <meta charset="utf-8" />
        <meta
          name="viewport"
          content="width=device-width, initial-scale=1, viewport-fit=cover, interactive-widget=resizes-content"
        />
        <meta name="color-scheme" content="dark light" />
        <title>${game}</title>
        <link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}" />
        <link rel="stylesheet" href="${style}" />
        <script type="module" src="${script}"></script>
      </head>
      <body data-links="${JSON.stringify(links)}">
        <noscript
          >${game} needs JavaScript to be played in a browser.
          ${links.map(({ path, title }) => html`<a href="${path}">${title}</a> `)}</noscript
        >
      </body>
    </html>`;
