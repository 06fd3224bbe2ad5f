import { setTimeout as pause } from "node:timers/promises";
import { plain } from "runo";
import { Cluster } from "runo/cluster";
import { ListenersAsked, ListenersReported, type ListenerInfo } from "runo/listeners";
import { markdownToHtml, parseMarkdown, type Markdown } from "runo/markdown";
import { html, Web } from "runo/web";
import type { Website } from "./api.ts";
import type { WebsiteContext } from "./settings.ts";
import type { Wording } from "./views.ts";

/** How long other processes have to report their listeners. */
const REPORT_MS = 250;

function wayOf(
  views: Wording,
  { protocol, secure, port, status }: ListenerInfo,
  host: string,
): [string, string][] {
  if (port === undefined || status !== "listening") return [];
  if (protocol === "ssh") return [[plain(views.bySsh()), plain(views.sshCommand(host, port))]];
  if (protocol !== "telnet") return [];
  return [[plain(views.byTelnet(secure)), `${host} ${port}`]];
}

async function waysToConnect(ctx: WebsiteContext, views: Wording): Promise<[string, string][]> {
  if (ctx.config.connect) return Object.entries(ctx.config.connect);
  const listeners: ListenerInfo[] = [];
  const stop = ctx.on(ListenersReported, (list) => listeners.push(...list));
  ctx.broadcast(ListenersAsked, undefined);
  if (ctx.maybe(Cluster)) await pause(REPORT_MS);
  stop();
  const { hostname } = new URL(ctx.use(Web).url());
  return [...new Map(listeners.flatMap((listener) => wayOf(views, listener, hostname)))];
}

/** The page about the game, with the ways to connect. */
export function addAboutPage(ctx: WebsiteContext, website: Website, views: Wording): void {
  const { tagline, about } = ctx.config;
  let parsed: Promise<Markdown> | undefined;
  website.addLink({ path: "/about", title: views.aboutLink });
  website.addPage("GET", "/about", async () => ({
    title: views.aboutTitle(ctx.game.name),
    content: html`${tagline && html`<p class="tagline">${tagline}</p>`}
      ${about && markdownToHtml(await (parsed ??= parseMarkdown(about)))}
      <section class="card">
        <h2>${plain(views.waysToConnect())}</h2>
        <p><a class="button primary" href="/">${plain(views.playInBrowser())}</a></p>
        <dl>
          ${(await waysToConnect(ctx, views)).map(
            ([name, address]) =>
              html`<dt>${name}</dt>
                <dd><code>${address}</code></dd>`,
          )}
        </dl>
      </section>`,
  }));
}
