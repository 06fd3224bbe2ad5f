import { join } from "node:path";
import { startGame } from "runo/testing";
import { scratch } from "../../../../test/support/game-process.ts";
import { imported } from "../test/imported.ts";

async function play(source) {
  const result = imported(source);
  const config = join(scratch(Object.fromEntries(result.files)), "game.yaml");
  const game = await startGame({ config, seed: 1 });
  const ada = await game.join("Ada");
  const after = async (line, ms = 100) => {
    const text = await ada.send(line);
    await game.advance(ms);
    return text + ada.read();
  };
  return { ...result, ada, after };
}

const AREA = `#AREA\ninn.are~\nInn~\nWren~\n1 99
#MOBILES
#1\nhost~\nthe host~\n~\n~\nhuman~\nAB 0 0 0\n5 0 1d1+1 1d1+1 1d1+1 punch\n0 0 0 0\n0 0 0 0\nstand stand male 0\n0 0 medium 0
>greet_prog 100~\nif isnpc($n)\n  break\nendif\nsay Welcome, $n.\n~
>speech_prog p a room~\nif rand(0)\nor ispc($n)\n mpoload 1\n give key $n\nelse\n say No.\nendif\n~
>speech_prog bed sleep~\nmea $n $I points <up>.\nmptransfer $n 1\n~
>speech_prog bed~\nsay Half of this.\nmpforce $n dance\n~
>rand_prog 100~\nemote yawns.\n~
>rand_prog 100~\nsay Hello, $n.\n~
|
#0
#OBJECTS\n#1\nkey brass~\na brass key~\n~\nbrass~\nkey 0 A\n0 0 0 0 0\n0 1 0 P\n#0
#ROOMS\n#1\nYard~\nBare.~\n0 0 1\nD0\n~\n~\n0 -1 2\nS\n#2\nBar~\nBare.~\n0 0 1\nS\n#0
#RESETS\nM 0 1 1 2\nS\n#$\n`;

test("a MOBprogram plays as a brain if all of it can, and otherwise none of it does", async () => {
  const { ada, after, summary, notes, files } = await play({ "inn.are": AREA });
  expect(summary).toContain("Scripts: 4 translated, 2 kept as comments.");
  expect(notes("script").map((note) => note.replace(/.*, because of /, ""))).toEqual([
    'the command "mpforce".',
    "a character, where nobody sets it off.",
  ]);
  expect(files.get("world/inn.yaml")).toContain("# mpforce $n dance");

  expect(await after("north")).toContain("Welcome, Ada.");
  expect(await after("say room", 6000)).toMatch(/^(?![^]*key)[^]*The host yawns/);
  await after("say Have you a room?");
  expect(await ada.send("inventory")).toContain("brass key");
  expect(await after("say bed")).toMatch(/^(?![^]*Half)[^]*The host points <up>\.[^]*Yard/);
});

const trigger = (number, head, argument, body) =>
  `#${number}\nT${number}~\n${head}\n${argument}~\n${body}\n~\n`;
const thing = (number, name) =>
  `#${number}\n${name}~\na ${name}~\n~\n~\n12 0 0 0 0 a 0 0 0 0 0 0 0\n0 0 0 0\n1 1 0 0 0\n`;
const TBA = {
  "1.zon": "#1\nWren~\nFord~\n100 199 10 2\nM 0 100 1 101\nO 0 100 1 100\nO 0 101 1 100\nS\n$\n",
  "1.wld": `#100\nBank~\nBare.\n~\n1 0 0 0 0 0\nD0\n~\n~\n0 -1 101\nS\n#101\nFord~\nBare.\n~\n1 0 0 0 0 0\nD2\n~\n~\n0 -1 100\nS\nT 3\n$~\n`,
  "1.mob": `#100\nferryman~\nthe ferryman~\n~\n~\n10 0 0 0 0 0 0 0 0 E\n1 20 9 1d1+1 1d2+0\n0 0\n8 8 1\nE\nT 1\nT 2\nT 4\nT 6\n$\n`,
  "1.obj": `${thing(100, "penny")}${thing(101, "pebble")}${thing(102, "ticket")}$~\n`,
  "1.trg": `${[
    trigger(
      1,
      "0 g 100",
      "",
      "if %actor.is_pc% && %direction% == south\n wait 2 sec\n say A penny, %actor.name%.\nend",
    ),
    trigger(
      2,
      "0 j 100",
      "",
      "if %object.vnum% == 100\n %purge% %object%\n %load% obj 102\n give ticket %actor.name%\nelse\n say Not that.\n return 0\nend",
    ),
    trigger(3, "2 d 1", 'row "cast off"', "%send% %actor% You drift.\n%teleport% %actor% 100"),
    trigger(4, "0 d 1", "row", "set mood 1\nsay Rowing."),
    trigger(5, "0 g 100", "", "say Unused."),
    trigger(
      6,
      "0 q 100",
      "",
      "if %direction% == south && %time.hour% < 23 || %direction% == south\n return 0\n say Stay.\nend",
    ),
  ].join("")}$~\n`,
};

test("DG triggers wait, test what is given, hand items over, bar the way and teleport", async () => {
  const { ada, after, summary, notes } = await play(TBA);
  expect(summary).toContain("Scripts: 4 translated, 1 kept as comments.");
  expect(notes("script").join()).toMatch(
    /because of the command "set".*trigger 5 \(T5\): nothing has it/,
  );

  await ada.send("get all");
  expect(await after("north", 1000)).not.toContain("A penny");
  expect(await after("look", 1500)).toContain("A penny, Ada.");
  expect(await after("give pebble to ferryman")).toContain("Not that.");
  await after("give penny to ferryman");
  expect(await ada.send("inventory")).toMatch(/^(?![^]*penny)(?=[^]*pebble)[^]*ticket/);
  expect(await after("south")).toMatch(/You cannot go that way[^]*Stay\./);
  expect(await after("say Cast off!")).toMatch(/You drift[^]*Bank/);
});
