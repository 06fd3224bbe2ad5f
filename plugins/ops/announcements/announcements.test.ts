import { Accounts } from "runo/accounts";
import { Announcements } from "runo/announcements";
import { startGame } from "runo/testing";
import { scratch } from "../../../test/support/game-process.ts";
import { Browser, startDashboard } from "../admin/test/dashboard.ts";

const start = (options) => startGame({ plugins: ["announcements"], ...options });

test("players see an announcement at once, and at their next login only", async () => {
  const game = await start();
  const [ada, bob] = [await game.join("Ada", { roles: ["admin"] }), await game.join("Bob")];
  expect(await ada.send("announce Fair <red>today</red> | Bring fish.")).toContain("1 is posted");
  const news = "News: Fair <red>today</red> (Ada, 2030-01-01)\n  Bring fish.";
  expect(bob.read()).toContain(news);

  await game.reload("announcements");
  expect((await game.join("Bob")).read()).toContain(news);
  const again = await game.join("Bob");
  expect(again.read()).not.toContain("News");
  expect(await again.send("news 1")).toBe(news);
});

test("a login shows the newest three, and counts the rest", async () => {
  const game = await start();
  for (const title of ["one", "two", "three", "four", "five"]) await game.ctl("announce", title);
  expect((await game.join("Bob")).read()).toMatch(
    /^News: three .*\nNews: four .*\nNews: five .*\n"news" lists 2 more/m,
  );
});

test("announcements outlive a restart, and a withdrawn one's number is not used again", async () => {
  const dataDir = scratch();
  const first = await start({ dataDir });
  const ada = await first.join("Ada", { roles: ["admin"] });
  for (const line of ["announce Kept", "announce Slip", "unannounce 2"]) await ada.send(line);
  expect(await ada.send("unannounce 2")).toBe("There is no announcement 2.");
  await first.stop();

  const game = await start({ dataDir });
  await game.ctl("announce", "Later");
  expect(await (await game.join("Bob")).send("news")).toMatch(/\n3 .* Later\n1 .* Kept\n/);
});

test("one with no title, or too long, is refused with the reason", async () => {
  const game = await start();
  const ada = await game.join("Ada", { roles: ["admin"] });
  expect(await ada.send("announce | body")).toBe("An announcement needs a title.");
  expect(await ada.send(`announce ${"x".repeat(201)}`)).toContain(
    "201 characters, and may have 200",
  );
  expect(game.use(Announcements).list()).toEqual([]);
});

test("one that is posted on the dashboard is in the public feed as text, until it is withdrawn", async () => {
  const { game, dashboard } = await startDashboard({ plugins: ["announcements"] });
  const feed = () => new Browser(game).get("/announcements.atom");
  await dashboard.submit("/admin/announcements/post", {
    title: "Fish & <chips>",
    body: "]]></content>\r\n\x1b[31m\uffff\0鯛🐟",
  });

  const { text, headers } = await feed();
  expect(headers["content-type"]).toBe("application/atom+xml; charset=utf-8");
  expect(text).toContain('<title type="text">Fish &#38; &#60;chips&#62;</title>');
  expect(text).toContain('<content type="text">]]&#62;&#60;/content&#62;\n鯛🐟</content>');

  await dashboard.submit("/admin/announcements/withdraw", { number: "1" });
  expect((await feed()).text).not.toContain("<entry>");
  expect((await game.use(Accounts).audit({ limit: 2 })).items).toMatchObject([
    { by: "Ada", action: "unannounce" },
    { by: "Ada", action: "announce", target: "announcement 1" },
  ]);
});

test("the longest announcement fits the dashboard's form, in any script", async () => {
  const { dashboard } = await startDashboard({ plugins: ["announcements"] });
  const draft = { title: "🐟".repeat(200), body: "🐟".repeat(10_000) };
  expect(await dashboard.submit("/admin/announcements/post", draft)).toContain("1 is posted");
});

test("a draft is hidden until it is published, and can be edited and pinned, in Markdown that stays safe", async () => {
  const { game, ada, dashboard } = await startDashboard({ plugins: ["announcements", "website"] });
  const act = (action, fields) => dashboard.submit(`/admin/announcements/${action}`, fields);
  const page = async (path) => (await new Browser(game).get(path)).text;
  const body =
    "**Fish** <b>x</b> [a](javascript:x) [map](https://example.org/m)&#27;[31m\n\n- one\n- two";
  await act("post", { title: "Fair", body: "soon", format: "markdown", draft: "yes" });
  expect((await page("/news")) + (await page("/announcements.atom")) + ada.read()).not.toContain(
    "Fair",
  );

  expect(await act("publish", { number: "1" })).toContain("2 is posted");
  await act("edit", { number: "2", title: "Fair", body, format: "markdown" });
  await act("pin", { number: "2" });
  await game.ctl("announce", "Later | **stars**");
  await game.reload("announcements");
  ada.read();

  expect(await ada.send("news")).toMatch(/Pinned: Fair\n.*Later/);
  expect(await ada.send("news 2")).toMatch(
    /Fish <b>x<\/b> \[a\]\(javascript:x\) map \(https:.*\n *\n {2}- one\n {2}- two/,
  );
  const news = await page("/news");
  expect(news).toMatch(/<strong>Fish<\/strong> &#60;b&#62;[^]*\*\*stars\*\*/);
  expect(news).not.toContain('href="javascript');
  expect(news).not.toContain("\x1b");
  expect(await page("/announcements.atom")).toContain(
    '<content type="html">&#60;p&#62;&#60;strong',
  );
});

test("an admin drafts, edits, publishes and pins by command, and a player can do none of it", async () => {
  const game = await start();
  const [ada, bob] = [await game.join("Ada", { roles: ["admin"] }), await game.join("Bob")];
  await ada.send("announce Old | **stars**");
  expect(await ada.send("news draft Fare | **Fish**")).toContain("Draft 2 is saved.");
  await ada.send("news edit 2 Fair");
  await ada.send("news append 2 - nets");
  expect(await ada.send("news drafts")).toMatch(/2 +Ada +Fair/);
  expect(await ada.send("news 2")).toMatch(/is a draft[^]*News: Fair.*\n {2}Fish\n *\n {2}- nets/);

  expect(bob.read()).not.toContain("Fair");
  for (const line of ["news", "news 2", "news drafts", "news publish 2", "news pin 1"])
    expect(await bob.send(line)).not.toMatch(/Fair|posted|pinned/);
  expect(await bob.send("help news")).not.toContain("draft");

  expect(await ada.send("news publish 2")).toContain("3 is posted");
  expect(bob.read()).toContain("News: Fair");
  expect(await ada.send("news publish 3")).toBe("Announcement 3 is posted already.");
  expect(await ada.send("news edit 9 Gone")).toBe("There is no announcement 9.");
  await ada.send("news pin 1");
  await ada.send("news append 1 *more*");
  expect(await bob.send("news")).toMatch(/Pinned: Old\n.*Fair/);
  expect(await bob.send("news 1")).toMatch(/\*\*stars\*\*[^]*\*more\*/);
  await ada.send("news unpin 1");
  expect(await bob.send("news")).not.toContain("Pinned");
});
