import { fileURLToPath } from "node:url";
import { TOTP } from "otpauth";
import { PASSWORD, TelnetPlayer } from "../../support/telnet-player.ts";

/** The world that the data belongs to. Records rely on what it has, so it may only grow. */
export const WORLD = fileURLToPath(new URL("world", import.meta.url));

/** Types each line, and waits for its pattern. */
async function type(player, steps) {
  for (const [line, pattern] of steps) await player.ask(line, pattern);
}

/** Does one of everything that is stored. ../data.check.ts looks for the results. */
export async function play(game) {
  const port = game.port("telnet");
  await game.ctl("announce", "The fair is on Friday.");
  const ada = await TelnetPlayer.register(port, "Ada");
  const bob = await TelnetPlayer.register(port, "Bob");
  const cat = await TelnetPlayer.register(port, "Cat");

  await game.ctl("grant", "Ada", "builder");
  await game.ctl("mute", "Cat", "30d", "shouting");
  await game.ctl("ban-address", "192.0.2.7", "30d", "spam");
  await game.ctl("flag", "fair", "on");

  await cat.ask("twofactor on", /assword: $/);
  const [secret] = /(?<=secret=)[A-Z2-7]+/.exec(await cat.ask(PASSWORD, /ode: $/));
  await cat.ask(new TOTP({ secret }).generate(), /recovery/i);

  await type(bob, [
    ["north", /The Pit/],
    ["recall", /The Square/],
    ["north", /The Pit/],
    ["north", /The Den/],
    ["attack ogre", /The Square/],
    ["mail send Ada Pies", /1\] $/],
    ["Save me one – the crème one.", /2\] $/],
    [".", /sent/i],
    ["tell Ada Are you there?", /there/],
  ]);

  await type(ada, [
    ["set width 72", /72/],
    ["pronouns she", /she/],
    ["prompt never", /prompt/i],
    ["choose dwarf", /dwarf/i],
    ["talk", /See the shed/],
    ["yes", /Errand/],
    ["get all", /charm/],
    ["east", /The Shed/],
    ["drop charm", /drop/],
    ["west", /The Square/],
    ["talk", /Bring two/],
    ["yes", /key/],
    ["learn bash", /bash/],
    ["buy pie", /pie/],
    ["put pebble in sack", /put/],
    ["wear helm", /helm/],
    ["zap wand", /zap/],
    ["channel create bakers Talk of pies.", /bakers/],
    ["ignore Cat", /Cat/],
    ["news", /Friday/],
    ["hints off", /hints/i],
    ["mail send Bob Unfinished", /1\] $/],
    ["Half a thought", /2\] $/],
    ["/later", /resume/],
    ["north", /The Pit/],
    ["attack dummy", /dummy/],
    ["lunge", /lunge at/],
  ]);
  for (let tries = 0; !/The Square/.test(await ada.ask("flee south", /\n/)); tries++) {
    if (tries > 100) throw new Error("Ada cannot flee");
    if (/The Square/.test(await ada.expect(/dummy|The Square/))) break;
  }
  await type(ada, [
    ["east", /The Shed/],
    ["map on", /map/i],
  ]);

  for (const player of [ada, bob, cat]) {
    player.send("quit");
    await player.ended();
  }
  return { at: Date.now(), secret };
}
