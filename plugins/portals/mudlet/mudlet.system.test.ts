import { readFileSync } from "node:fs";
import { run, scratch } from "../../../test/support/game-process.ts";
import { visit } from "../web/test/site.ts";
import { startTown } from "./test/town.ts";

function toLua(value) {
  if (Array.isArray(value)) return `{${value.map(toLua)}}`;
  if (value === null || value === undefined) return "nil";
  if (typeof value !== "object") return JSON.stringify(value);
  return `{${Object.entries(value).map(([key, each]) => `[ ${toLua(key)} ]=${toLua(each)}`)}}`;
}

const unescaped = (text) =>
  text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");

test("the package's Lua makes a map, gauges and chat tabs of the GMCP of a walk", async () => {
  const { ada } = await startTown();
  const { text: xml } = await visit(ada.data("Client.GUI").url);
  const scripts = [...xml.matchAll(/<script>([^<]*)<\/script>/g)].map(
    ([, lua]) => `do\n${unescaped(lua)}\nend`,
  );
  const recorded = () =>
    ada.outputs.flatMap(({ data }) =>
      data ? `receive("${data.name}", ${toLua(data.value)})` : [],
    );
  const atLogin = recorded();
  for (const line of ["north", "say <b>ale</b>", "general ahoy", "hatch"]) await ada.send(line);

  const program = [
    readFileSync(new URL("test/mudlet.lua", import.meta.url), "utf8"),
    ...atLogin,
    // Twice, as when the package is upgraded.
    ...scripts,
    ...scripts,
    ...recorded().slice(atLogin.length),
    'click("runo.tab.say") report() raiseEvent("sysUninstallPackage", "runo") report()',
  ];
  const cwd = scratch({ "walk.lua": program.join("\n") });
  const { code, output } = await run("lua5.1", ["walk.lua"], { cwd });
  expect({ code, output }).toMatchObject({ code: 0 });
  const [shown, removed] = output.split(/^(?=border)/m);
  const { hp, maxhp } = ada.data("Char.Vitals");
  expect(shown.split("\n")).toEqual(
    expect.arrayContaining([
      "border 360, in Cellar",
      "Quay exit 1 to Inn",
      "Quay stub 4",
      "Inn exit 6 to Quay",
      "Inn exit hatch to Cellar",
      `runo.gauge.hp: hp ${hp}/${maxhp}`,
      'runo.chat.say: You say, "<b>ale</b>"',
      "runo.tab.general: <center>General",
    ]),
  );
  const northOf = (name) => Number(new RegExp(`${name} in Town at -?\\d+,(-?\\d+)`).exec(shown)[1]);
  expect(northOf("Inn") - northOf("Quay")).toBe(1);
  expect(shown).not.toContain("ahoy");
  expect(removed).toMatch(/^border 0/);
});
