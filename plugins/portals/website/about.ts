import { setTimeout as pause } from "node:timers/promises";
import { Cluster } from "runo/cluster";
import { ListenersAsked, ListenersReported, type ListenerInfo } from "runo/listeners";
import { markdownToHtml, parseMarkdown, type Markdown } from "runo/markdown";
import { html, Web } from "runo/web";
import type { Website } from "./api.ts";
import type { WebsiteContext } from "./settings.ts";

/** How long other processes have to report their listeners. */
const REPORT_MS = 250;

function wayOf({ protocol, secure, port, status }: ListenerInfo, host: string): [string, string][] {
  if (port === undefined || status !== "listening") return [];
  if (protocol === "ssh") return [["SSH", `ssh -p ${port} NAME@${host}`]];
  if (protocol !== "telnet") return [];
  return [[secure ? "A MUD client, with TLS" : "A MUD client, or telnet", `${host} ${port}`]];
}

async function waysToConnect(ctx: WebsiteContext): Promise<[string, string][]> {
  if (ctx.config.connect) return Object.entries(ctx.config.connect);
  const listeners: ListenerInfo[] = [];
  const stop = ctx.on(ListenersReported, (list) => listeners.push(...list));
  ctx.broadcast(ListenersAsked, undefined);
  if (ctx.maybe(Cluster)) await pause(REPORT_MS);
  stop();
  const { hostname } = new URL(ctx.use(Web).url());
  return [...new Map(listeners.flatMap((listener) => wayOf(listener, hostname)))];
}

/** The page about the game, with the ways to connect. */
export function addAboutPage(ctx: WebsiteContext, website: Website): void {
  const { tagline, about } = ctx.config;
  let parsed: Promise<Markdown> | undefined;
  website.addLink({ path: "/about", title: "About" });
  website.addPage("GET", "/about", async () => ({
    title: `About ${ctx.game.name}`,
    content: html`${tagline && html`<p class="tagline">${tagline}</p>`}
      ${about && markdownToHtml(await (parsed ??= parseMarkdown(about)))}
      <section class="card">
        <h2>Ways to connect</h2>
        <p><a class="button primary" href="/">Play in your browser</a></p>
        <dl>
          ${(await waysToConnect(ctx)).map(
            ([name, address]) =>
              html`<dt>${name}</dt>
                <dd><code>${address}</code></dd>`,
          )}
        </dl>
      </section>`,
  }));
}
