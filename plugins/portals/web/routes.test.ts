import { once } from "node:events";
import { Agent, request } from "node:http";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import fc from "fast-check";
import { z } from "runo";
import { Listeners } from "runo/listeners";
import { html, json, MayRequest, redirect, Web } from "runo/web";
import { sourceOf } from "./html.ts";
import { parseCookies } from "./request.ts";
import { pages, startSite, visit } from "./test/site.ts";

const JSON_TYPE = "application/json";
const FORM = "application/x-www-form-urlencoded";
const says = (body) => (web) => web.route("GET", "/", () => ({ body }));

describe("a route", () => {
  test("gets its params, the query and the cookies", async () => {
    const { get } = await startSite((web) =>
      web.route("GET", "/players/:name/*", ({ params, query, cookies }) =>
        json({ ...params, q: query.get("q"), cookies, inherited: typeof cookies.constructor }),
      ),
    );
    const { text } = await get("/players/Zo%C3%AB/a/b?q=x+y", {
      headers: { cookie: "a=1%3B; a=2; b=%" },
    });
    expect(JSON.parse(text)).toEqual({
      name: "Zoë",
      "*": "a/b",
      q: "x y",
      cookies: { a: "1;", b: "%" },
      inherited: "undefined",
    });
  });

  test("is told apart from a wrong method, a wrong path and a broken one", async () => {
    const { get } = await startSite((web) => web.route("GET", "/a/:b", () => ({ body: "four" })));
    expect(await get("/a/b", { method: "HEAD" })).toMatchObject({
      status: 200,
      text: "",
      headers: { "content-length": "4" },
    });
    expect(await get("/a/b", { method: "DELETE" })).toMatchObject({
      status: 405,
      headers: { allow: "GET" },
    });
    for (const path of ["/b", "/a/%zz", "//", "/__proto__", "/constructor"])
      expect((await get(path)).status).toBe(404);
  });

  test("answers with strict headers, which it may overrule", async () => {
    const { get } = await startSite((web) =>
      web.route("GET", "/", () => ({
        body: html`<p>hi</p>`,
        headers: { "Cache-Control": "max-age=5" },
      })),
    );
    expect((await get("/")).headers).toMatchObject({
      "content-type": "text/html; charset=utf-8",
      "content-security-policy": expect.stringMatching(/^default-src 'none'; script-src 'self';/),
      "x-content-type-options": "nosniff",
      "cache-control": "max-age=5",
    });
  });

  test("can stream its answer", async () => {
    const { get } = await startSite((web) =>
      web.route("GET", "/", () => ({ body: Readable.from(["a", "b"]) })),
    );
    expect((await get("/")).text).toBe("ab");
  });

  test.each([
    ["throws", () => JSON.parse("private")],
    ["rejects", () => Promise.reject(new Error("private"))],
    ["returns nothing", () => {}],
    ["puts a line break in a header", () => redirect("/\r\nprivate: 1")],
  ])("that %s gives a 500 with a reference and no details", async (_, handler) => {
    const { game, get } = await startSite((web) => web.route("GET", "/", handler));
    const { status, text } = await get("/");
    const [{ plugin, ref }] = game.takeFaults();
    expect([status, plugin]).toEqual([500, "pages"]);
    expect(text).toBe(`Something went wrong. The reference in the game's log is ${ref}.`);
  });

  test("with a bad path is refused when it is added", async () => {
    const { game, get } = await startSite(says("old"));
    await expect(game.reload(pages((web) => web.route("GET", "oops", () => ({}))))).rejects.toThrow(
      "ROUTE_INVALID",
    );
    expect((await get("/")).text).toBe("old");
  });

  test("is served to a client that offers an upgrade which nothing takes", async () => {
    const { post } = await startSite((web) => web.route("POST", "/", ({ body }) => ({ body })));
    expect(
      (await post("/", "text/plain", "hello", { connection: "Upgrade", upgrade: "h2c" })).text,
    ).toBe("hello");
  });
});

describe("a body", () => {
  const forms = (web) => {
    web.route("POST", "/json", (request) => json(request.json(z.object({ n: z.int() }))));
    web.route("POST", "/form", (request) => ({ body: request.form().get("a") }), { maxBody: 10 });
    web.route("POST", "/open", () => ({}), { crossOrigin: true });
  };

  test("that is wrong gets an answer that says why, and is no fault", async () => {
    const { post } = await startSite(forms);
    expect((await post("/json", JSON_TYPE, '{"n":1}')).text).toBe('{"n":1}');
    expect(await post("/json", JSON_TYPE, "{")).toMatchObject({
      status: 400,
      text: "The body is not valid JSON.",
    });
    expect(await post("/json", JSON_TYPE, "{}")).toMatchObject({
      status: 400,
      text: 'The body needs the key "n".',
    });
    expect((await post("/json", "text/plain", '{"n":1}')).status).toBe(415);
  });

  test("may reach the route's limit and no further", async () => {
    const { post } = await startSite(forms);
    expect((await post("/form", FORM, "a=1234+678")).text).toBe("1234 678");
    expect((await post("/form", FORM, "a=123456789")).status).toBe(413);
    expect(
      (await post("/form", FORM, "a".repeat(1000), { "transfer-encoding": "chunked" })).status,
    ).toBe(413);
  });

  test("from another site's page is refused, unless the route allows it", async () => {
    const { post, url } = await startSite(forms);
    for (const headers of [
      { origin: "https://other.example" },
      { origin: "null" },
      { "sec-fetch-site": "same-site" },
    ]) {
      expect((await post("/form", FORM, "a=1", headers)).status).toBe(403);
      expect((await post("/open", FORM, "a=1", headers)).status).toBe(204);
    }
    expect((await post("/form", FORM, "a=1", { origin: url })).status).toBe(200);
  });
});

describe("the client's address", () => {
  const whoami = (web) =>
    web.route("GET", "/", ({ address, secure }) => ({
      body: `${address} ${secure}`,
      cookies: [{ name: "id", value: "a b", maxAge: 60_000 }],
    }));
  const from = (chain) => ({ headers: { "x-forwarded-for": chain, "x-forwarded-proto": "https" } });

  test("is not taken from a header unless a trusted proxy wrote it", async () => {
    const { get } = await startSite(whoami, { trustedProxies: ["10.0.0.0/8"] });
    expect((await get("/", from("198.51.100.7"))).text).toBe("127.0.0.1 false");
  });

  test("is the last one that no trusted proxy has", async () => {
    const { get } = await startSite(whoami, { trustedProxies: ["127.0.0.1", "10.0.0.0/8"] });
    expect((await get("/", from("203.0.113.9, 198.51.100.7:55, 10.1.1.1"))).text).toBe(
      "198.51.100.7 true",
    );
    expect((await get("/", from("[2001:db8::1]:55"))).text).toBe("2001:db8::1 true");
    expect((await get("/", from("198.51.100.7, <b>"))).text).toBe("127.0.0.1 true");
  });

  test("is secure over TLS, and so are its cookies", async () => {
    const { game, get } = await startSite(whoami, { tls: true });
    expect(game.use(Web).url()).toMatch(/^https:\/\/127\.0\.0\.1:\d+$/);
    expect(await get("/")).toMatchObject({
      text: "127.0.0.1 true",
      headers: {
        "set-cookie": ["id=a%20b; Path=/; Max-Age=60; SameSite=Strict; HttpOnly; Secure"],
      },
    });
  });

  test("can be refused by a veto", async () => {
    const { game, get } = await startSite(says("in"));
    game.ctx.veto(MayRequest, ({ address, path }) =>
      path === "/x" ? `Not you, ${address}.` : undefined,
    );
    expect(await get("/x?y")).toMatchObject({ status: 429, text: "Not you, 127.0.0.1." });
    expect((await get("/")).status).toBe(200);
  });
});

describe("the server", () => {
  test("speaks HTTP and HTTPS side by side when TLS has a port of its own", async () => {
    const { game } = await startSite(says("in"), { tls: { port: 0 } });
    const urls = game
      .use(Listeners)
      .list()
      .map(({ url }) => url);
    expect(urls.map((url) => new URL(url).protocol)).toEqual(["http:", "https:"]);
    for (const url of urls) expect((await visit(url)).text).toBe("in");
  });

  test("gives out the configured address", async () => {
    const { game } = await startSite(undefined, { url: "https://play.example.org/" });
    expect(game.use(Web).url()).toBe("https://play.example.org");
  });

  test("keeps a connection through every reload, and serves the new code on it", async () => {
    const { game, get } = await startSite(says("old"));
    const agent = new Agent({ keepAlive: true });
    await get("/", { agent });
    for (const plugin of [pages(says("new")), "web", "listeners"]) {
      await game.reload(plugin);
      expect(await get("/", { agent })).toMatchObject({ text: "new", reused: true });
    }
    agent.destroy();
  });

  test("finishes a request whose body straddles a reload", async () => {
    const { game, url } = await startSite((web) =>
      web.route("POST", "/", ({ body }) => ({ body })),
    );
    const posting = request(url, {
      method: "POST",
      agent: false,
      headers: { expect: "100-continue" },
    });
    await once(posting, "continue");
    posting.write("half and ");
    await game.reload("web");
    expect(await text((await once(posting.end("half"), "response"))[0])).toBe("half and half");
  });

  test("lets a later plugin take a route over, for as long as it runs", async () => {
    const { game, get } = await startSite(says("first"), {}, [pages(says("second"), "later")]);
    expect((await get("/")).text).toBe("second");
    await game.configure("later", false);
    expect((await get("/")).text).toBe("first");
    await game.configure("pages", false);
    expect((await get("/")).status).toBe(404);
    await game.configure("web", false);
    await expect(get("/")).rejects.toThrow("ECONNREFUSED");
  });
});

test("no value can add markup to an html template", () => {
  fc.assert(
    fc.property(
      fc.array(fc.oneof(fc.string(), fc.integer())),
      (values) => !/[<>"']/.test(sourceOf(html`${values}`)),
    ),
    { seed: 1 },
  );
  expect(sourceOf(html`${[html`<br />`, false, undefined, 0, { html: "<i>" }]}`)).toBe(
    "<br />0[object Object]",
  );
});

test("any cookie's value comes back as it was set", () => {
  fc.assert(
    fc.property(
      fc.string({ unit: "grapheme" }),
      (value) => parseCookies(`x=1; __proto__=${encodeURIComponent(value)}`).__proto__ === value,
    ),
    { seed: 1 },
  );
});
