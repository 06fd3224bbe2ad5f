import { definePlugin } from "runo";
import { Attached, Characters } from "runo/characters";
import { Web } from "runo/web";
import { buildPackage } from "./package.ts";

declare module "runo/sessions" {
  interface SessionData {
    mudletPackageOffered?: boolean;
  }
}

/** Mudlet names the package after its file. */
const PATH = "/mudlet/runo.xml";

export default definePlugin({
  name: "mudlet",
  description: "Gives Mudlet a package with a mapper, gauges and chat tabs.",
  requires: [Characters],
  optional: [Web],

  init(ctx) {
    const web = ctx.maybe(Web);
    if (!web) return;
    const { xml, version } = buildPackage(ctx.dir);
    web.route("GET", PATH, () => ({ type: "application/xml", body: xml }));

    ctx.on(Attached, ({ character, session: { client, data } }) => {
      if (data.mudletPackageOffered || !/^mudlet/i.test(client.name ?? "")) return;
      data.mudletPackageOffered = true;
      const value = { version, url: web.url() + PATH };
      ctx.use(Characters).send(character, { data: { name: "Client.GUI", value } });
    });
  },
});
