import { definePlugin } from "runo";
import { Admin } from "runo/admin";
import { Cluster } from "runo/cluster";
import { Web } from "runo/web";
import { PASSWORD, registerAdmin, startInn } from "../../../access/accounts/test/players.ts";
import { visit } from "../../../portals/web/test/site.ts";

/** The words of a page, as a browser would show them. */
const wordsOf = (source) =>
  source
    .replace(/<[^>]*>/g, " ")
    .replace(/&#(\d+);/g, (_, code) => String.fromCodePoint(code))
    .replace(/\s+/g, " ");

/** Someone with a cookie jar, who fills in forms with the token of the last page seen. */
export class Browser {
  cookie = "";
  token = "";

  constructor(game, url = game.use(Web).url()) {
    this.game = game;
    this.url = url;
  }

  async get(path, { headers, ...options } = {}) {
    const reply = await visit(this.url + path, {
      ...options,
      headers: { cookie: this.cookie, ...headers },
    });
    this.cookie = reply.headers["set-cookie"]?.[0].split(";")[0] ?? this.cookie;
    this.token = /name="token" value="([^"]+)"/.exec(reply.text)?.[1] ?? this.token;
    return { ...reply, words: wordsOf(reply.text) };
  }

  post(path, fields = {}, headers = {}) {
    return this.get(path, {
      method: "POST",
      body: new URLSearchParams({ token: this.token, ...fields }).toString(),
      headers: { "content-type": "application/x-www-form-urlencoded", ...headers },
    });
  }

  /** Posts a form, and returns the words of the page that it leads to. */
  async submit(path, fields) {
    const { headers, status } = await this.post(path, fields);
    if (status !== 303) throw new Error(`${path} answered ${status}`);
    await this.game?.idle();
    return this.read(headers.location);
  }

  async read(path) {
    return (await this.get(path)).words;
  }

  async logIn(name, fields = {}, headers = {}) {
    const reply = await this.post("/admin/login", { name, password: PASSWORD, ...fields }, headers);
    if (reply.status === 303) await this.get("/admin");
    return reply;
  }

  async isIn() {
    return (await this.get("/admin")).status === 200;
  }
}

/** A game whose admin, Ada, is in the game and at the dashboard. */
export async function startDashboard({ plugins = [], settings = {}, ...options } = {}) {
  const game = await startInn({
    plugins: ["admin", ...plugins],
    settings: { web: { port: 0 }, ...settings },
    ...options,
  });
  const ada = await registerAdmin(game, "Ada");
  const dashboard = new Browser(game);
  await dashboard.logIn("Ada");
  return { game, ada, dashboard };
}

export const withPanel = (panel) =>
  definePlugin({ name: "extra", requires: [Admin], init: (ctx) => ctx.use(Admin).addPanel(panel) });

/** Stands in for the plugin that needs NATS. The first of `nodes` is this one. */
export const clusterOf = (nodes) =>
  definePlugin({
    name: "cluster",
    provides: [Cluster],
    init: (ctx) => ctx.provide(Cluster, { id: nodes[0]?.id, leads: true, nodes: () => nodes }),
  });
