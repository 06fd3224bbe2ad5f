import { definePlugin, Engine, markup, z } from "runo";
import { Admin } from "runo/admin";
import { Brains } from "runo/brains";
import { Channels } from "runo/channels";
import { Characters } from "runo/characters";
import { Actions, Commands, defineAction } from "runo/commands";
import { Flags } from "runo/flags";
import { Help } from "runo/help";
import { Items, MayMove } from "runo/items";
import { MayEnter, Rooms, roomViews } from "runo/rooms";
import { defineController, Sessions, Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { Storage } from "runo/storage";
import { Telemetry } from "runo/telemetry";
import { html, json, Web } from "runo/web";
import { World } from "runo/world";
import { Lamp, MayLight } from "./api.ts";
import { OilLamp } from "./lamp.ts";

declare module "runo/commands" {
  interface ArgumentKinds {
    colour: "red" | "green";
  }
}

const Light = defineAction("lighthouse/light");
const Signing = defineController("lighthouse/signing");

/** Uses one or more extension points of most of the shipped plugins. */
export default definePlugin({
  name: "lighthouse",
  requires: [Actions, Characters, Commands, Rooms, Sessions, Storage, Views, World],
  optional: [Admin, Brains, Channels, Flags, Help, Items, Stats, Telemetry, Web],
  provides: [Lamp],
  config: z.object({ height: z.int().default(40) }),

  init(ctx) {
    const lamp = ctx.create(OilLamp);
    ctx.provide(Lamp, lamp);

    ctx.use(Actions).add(Light, {
      run(actor) {
        const refusal = ctx.ask(MayLight, actor);
        if (refusal === undefined) lamp.light(actor);
        return refusal;
      },
    });
    ctx.veto(MayLight, () => (lamp.isLit() ? "It is burning already." : undefined));

    const commands = ctx.use(Commands);
    commands.add({
      pattern: "kindle",
      help: "Light the lamp.",
      run: (conn) => ctx.use(Actions).perform(conn.character, Light, undefined),
    });
    commands.addKind("colour", {
      parse: (text) => (text === "red" || text === "green" ? { value: text } : { error: "Red or green?" }),
    });
    commands.add({
      pattern: "signal <lens:colour> [times:int]",
      help: "Flash the lamp.",
      run: (conn, { lens, times = 1 }) => conn.print(markup`<strong>${lens}</strong> x${times}`),
    });
    commands.add({ pattern: "visitors", help: "Sign the book.", run: (conn) => conn.push(Signing, undefined) });
    commands.addDynamic((character) =>
      character.room === "point:gallery"
        ? [{ pattern: "polish", help: "Polish the lens.", run: (conn) => conn.print("It gleams.") }]
        : [],
    );
    commands.intercept((conn, line) => {
      if (line === "?!") conn.print("Steady.");
      return line === "?!";
    });
    commands.addPrompt((_, before) => (lamp.isLit() ? ["*", before] : before));
    ctx.use(Sessions).addController(Signing, {
      init: (conn) => conn.prompt("Remarks: "),
      line(conn, text) {
        conn.print(`You write "${text}".`);
        conn.pop();
      },
    });

    const steps = ctx.use(World).table("rooms", { steps: z.int().optional() });
    const rooms = ctx.use(Rooms);
    rooms.addLine(10, (room) => steps.get(room.id) && `${steps.get(room.id)?.steps} steps lead up.`);
    rooms.addLookable((words) => (words === "sea" ? "Grey to the horizon." : undefined));
    rooms.addAppearance((who) => `Nights on duty: ${lamp.duties.read(who).nights}.`);
    ctx.veto(MayEnter, ({ to }) => (to.id === "point:gallery" && !lamp.isLit() ? "Not without the lamp." : undefined));
    ctx.use(Views).override(roomViews, { noExit: () => "That way is all sea." });

    ctx.veto(MayMove, ({ item }) => (item.type === "point:anchor" ? "It is set in stone." : undefined));
    ctx.maybe(Items)?.addAppearance((item) => (item.type === "point:anchor" ? "It is rusty." : undefined));
    ctx.maybe(Brains)?.addNode("lit", { kind: "condition", build: () => () => lamp.isLit() });
    ctx.maybe(Stats)?.addScore((who) => `Nights: ${lamp.duties.read(who).nights}`);
    ctx.maybe(Channels)?.addWho(() => "The keeper never sleeps.");
    ctx.maybe(Help)?.addTopic({ name: "lighthouse", body: "Ships steer by it." });
    ctx.maybe(Flags)?.declare({ name: "foghorn", description: "Sound the horn." });
    ctx.maybe(Telemetry)?.probe({ kind: "gauge", name: "lamp_lit", help: "1 while lit.", read: () => Number(lamp.isLit()) });
    ctx.maybe(Admin)?.addPanel({ name: "lamp", title: "Lamp", render: () => html`<p>${ctx.config.height} m</p>` });
    for (const path of ["/lamp", "/who", "/help", "/news", "/account", "/build"])
      ctx.maybe(Web)?.route("GET", path, () => json({ height: ctx.config.height }));
    ctx.use(Engine).addVerb({
      usage: "lamp",
      help: "Say who has lit the lamp.",
      run: async () => (await lamp.log.list()).map(({ key }) => key).join(", "),
    });
  },
});
