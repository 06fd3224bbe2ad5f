import { Rooms } from "runo/rooms";
import { startGame } from "runo/testing";
import { Web } from "runo/web";
import { town, wood } from "./test/town.ts";

async function start({ world = [town, wood], maps = {} } = {}) {
  const game = await startGame({
    plugins: ["maps", "overworld", "web"],
    world,
    settings: { web: { port: 0 }, maps },
  });
  const ada = await game.join("Ada");
  const get = (encoding = "gzip") =>
    fetch(`${game.use(Web).url()}/map.xml`, { headers: { "accept-encoding": encoding } });
  return { game, ada, get, xml: async () => (await get()).text(), n: game.use(Rooms).numberOf };
}

test("the announced file has the numbers and coordinates of Room.Info", async () => {
  const { ada, n } = await start();
  const xml = await (await fetch(ada.data("Client.Map").url)).text();
  expect(xml).toMatch(/<areas>[^]*<rooms>[^]*<environments>/);
  expect(xml).toContain(`<area id="${n("town")}" name="Tarn &#38; Town"/>`);
  expect(xml).toContain(
    `<room id="${ada.data("Room.Info").num}" area="${n("town")}" title="Square" environment="1"><coord x="0" y="0" z="0"/>` +
      `<exit direction="north" target="${n("town:lane")}"/><exit direction="east" target="${n("wood:edge")}"/>` +
      `<exit direction="west" target="${n("town:shop")}" door="2"/><exit special="1" command="ferry" target="${n("town:isle")}"/></room>`,
  );
  expect(xml).toContain('title="The &#34;Tower&#34; &#60;top&#62;"');
  expect(xml).toContain('<environment id="1" name="city" color="7"/>');
});

test("a room behind a hidden exit is not in the file", async () => {
  const { xml, n } = await start();
  expect(await xml()).not.toContain(String(n("town:den")));
});

test("a client that takes no compression gets the same file", async () => {
  const { get, xml } = await start();
  const reply = await get("gzip;q=0");
  expect(reply.headers.get("content-encoding")).toBeNull();
  expect(await reply.text()).toBe(await xml());
});

test("the file follows a saved zone", async () => {
  const { game, xml } = await start();
  await xml();
  await game.saveZone(wood.replace("Deep", "Dell"), "zone2");
  expect(await xml()).toContain('title="Dell"');
});

test("a small overworld is in the file, and a vast one is not", async () => {
  const painted = (zone, size) => ({
    zone,
    overworld: {
      legend: { ".": { name: zone, colour: "#00af00" } },
      grid: Array(size).fill(".".repeat(size)),
    },
  });
  const { xml } = await start({ world: [town, wood, painted("moor", 3), painted("steppe", 201)] });
  const text = await xml();
  expect(text.match(/title="moor"/g)).toHaveLength(9);
  expect(text).toContain('name="moor" color="2"');
  expect(text).not.toContain("steppe");
});

test("a game can keep its map to itself", async () => {
  const { ada, get } = await start({ maps: { download: false } });
  expect((await get()).status).toBe(404);
  expect(ada.data("Client.Map")).toBeUndefined();
});
