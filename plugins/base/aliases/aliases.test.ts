import { clickLine, definePlugin } from "runo";
import { Commands } from "runo/commands";
import { defineController, Sessions } from "runo/sessions";
import { expect, startGame, test } from "runo/testing";

const Secret = defineController("toys/secret");
const toys = definePlugin({
  name: "toys",
  requires: [Commands, Sessions],
  init(ctx) {
    const commands = ctx.use(Commands);
    const help = "";
    commands.add({ pattern: "echo [text:text]", help, run: (c, { text }) => c.print(`<${text}>`) });
    commands.add({ pattern: "smite", help, role: "admin", run: (conn) => conn.print("Zap.") });
    commands.add({ pattern: "password", help, run: (conn) => conn.push(Secret, undefined) });
    commands.add({ pattern: "tome", help, run: (conn) => conn.page("line\n".repeat(99)) });
    commands.add({
      pattern: "slow",
      help,
      run: (conn) => Promise.resolve().then(() => conn.print("Done.")),
    });
    ctx.use(Sessions).addController(Secret, {
      init: (conn) => conn.prompt("Password: ", { secret: true }),
      line: (conn) => conn.pop(),
    });
  },
});

async function play() {
  const game = await startGame({ plugins: ["aliases", toys] });
  return { game, ada: await game.join("Ada", { roles: ["admin"] }) };
}

test("an alias takes arguments, runs its commands in order, and outlasts a logout", async () => {
  const { game, ada } = await play();
  await ada.send("alias E echo");
  await ada.send("alias swap slow;e $2 $1;e $$5 \\; $*");
  expect(await ada.send("e a;b $1")).toBe("<a;b $1>");
  await ada.send("quit");
  await game.reload("aliases");
  const again = await game.join("Ada");
  expect(await again.send("swap x;smite y")).toBe("Done.\n<y x;smite>\n<$5 ; x;smite y>");
  await again.send("unalias e");
  expect(await again.send("alias e")).toBe('You have no alias "e".');
});

test("no alias loops, even through the pager, and one that multiplies does nothing", async () => {
  const { ada } = await play();
  await ada.send("alias echo tome;echo again");
  expect((await ada.send("echo")).match(/<again>/g)).toHaveLength(1);
  await ada.send("alias a b;b;b;b;b;b");
  await ada.send("alias b slow;slow;slow;slow;slow;slow");
  expect(await ada.send("a")).toMatch(/^That line grows too long, or into more than 30/);
  expect(await ada.send("alias unalias echo")).toBe('"unalias" cannot be an alias.');
});

test("a semicolon is text until stacking is on, and ! repeats the whole line", async () => {
  const { ada } = await play();
  expect(await ada.send("!")).toBe("There is nothing to repeat.");
  expect(await ada.send("echo a;echo b")).toBe("<a;echo b>");
  await ada.send("stacking on");
  expect(await ada.send("echo a\\;;echo b")).toBe("<a;>\n<b>");
  expect(await ada.send("!")).toBe("<a;>\n<b>");
  expect(await ada.send("alias two echo 1;echo 2")).toBe('"two" now means "echo 1;echo 2".');
});

test("a clicked line gains no privileges by an alias, a semicolon or !", async () => {
  const { ada } = await play();
  await ada.send("stacking on");
  await ada.send("alias z smite");
  await ada.send("smite");
  for (const line of ["!", "z", "echo;smite", "echo a;smite", "alias echo smite"])
    expect(await ada.send(clickLine(line))).not.toContain("Zap.");
  expect(await ada.send("echo mine")).toBe("<mine>");
  await ada.send(clickLine("smite"));
  expect(await ada.send("!")).toBe("<mine>");
});

test("a password is never remembered, wherever it was typed", async () => {
  const { game, ada } = await play();
  await ada.send("stacking on");
  const kept = () => JSON.stringify([...game.use(Sessions).all()].map(({ data }) => data));
  for (const line of ["password;hunter2", "hunter2", "passw hunter2 hunter3", "hunter2"]) {
    await ada.send(line);
    expect(ada.secret).toBe(line === "password;hunter2");
    expect(kept()).not.toContain("hunter");
  }
});
