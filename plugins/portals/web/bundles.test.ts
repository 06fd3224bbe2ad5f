import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { stop } from "esbuild";
import { pages, startSite } from "./test/site.ts";

afterAll(() => stop());

/** The code lies in a node_modules folder that has no preact, as an installed plugin's would. */
async function startBundle(files) {
  const site = await startSite();
  const save = async (name, source) => {
    const file = join(site.game.dir, "node_modules", "dash", "browser", name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, source);
    await site.game.filesChanged(file);
    return file;
  };
  for (const [name, source] of Object.entries(files)) await save(name, source);
  const entry = await save("main.tsx", files["main.tsx"]);
  await site.game.reload(pages((web) => web.bundle("/dash", entry)));
  return { ...site, save };
}

test("a bundle has its script, with JSX, and the styles that it imports", async () => {
  const { get } = await startBundle({
    "main.tsx": 'import "./a.css"; console.log(<p>hello</p>);',
    "a.css": "p { color: red }",
  });
  const script = await get("/dash.js");
  expect(script.headers["content-type"]).toBe("text/javascript; charset=utf-8");
  expect(script.text).toContain('("p",{children:"hello"})');
  expect((await get("/dash.css")).text).toContain("p{color:red}");
  const packed = await get("/dash.js", { headers: { "accept-encoding": "br, gzip" } });
  expect(gunzipSync(packed.bytes).toString()).toBe(script.text);
});

test("a browser's copy is good until the source is edited", async () => {
  const { get, save } = await startBundle({ "main.tsx": 'console.log("one")' });
  const headers = { "if-none-match": (await get("/dash.js")).headers.etag };
  expect((await get("/dash.js", { headers })).status).toBe(304);
  await save("main.tsx", 'console.log("two")');
  expect((await get("/dash.js", { headers })).text).toContain("two");
});

test("a syntax error is logged with its place, and the next save mends it", async () => {
  const { game, get, save } = await startBundle({ "main.tsx": "\nconst = 1;" });
  expect((await get("/dash.js")).status).toBe(500);
  expect(game.takeFaults()).toMatchObject([
    { plugin: "pages", message: expect.stringContaining("main.tsx:2") },
  ]);
  await save("main.tsx", "console.log(1)");
  expect((await get("/dash.js")).status).toBe(200);
});
