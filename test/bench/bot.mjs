import { transports } from "./transports.mjs";

export const PASSWORD = "heron-Velvet-anchor-92";
const GIVE_UP_MS = 120_000;

/** A name of letters alone for each number. */
export const nameFor = (n) =>
  `Bot${String(n)
    .padStart(6, "0")
    .replace(/\d/g, (digit) => "bcdfghjklm"[digit])}`;

export class Bot {
  heard = "";
  /** Takes over from `expect`. */
  listener;
  #waiting;

  static async connect(ports, transport = "telnet") {
    const bot = new Bot();
    return Object.assign(bot, await transports[transport](ports, (text) => bot.#hear(text)));
  }

  /** Registers, or logs in if the name is known, as a player would. */
  async enter(name) {
    await this.expect(/Name: /);
    if (/Password: /.test(await this.ask(name, /\(y\/n\)|Password: /)))
      return this.ask(PASSWORD, /Exits:/).then(() => this);
    await this.ask("y", /Choose a password/);
    await this.ask(PASSWORD, /Repeat the password/);
    await this.ask(PASSWORD, /Exits:/);
    return this;
  }

  ask(line, pattern) {
    this.heard = "";
    this.send(line);
    return this.expect(pattern);
  }

  expect(pattern) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error(`no ${pattern} in ${JSON.stringify(this.heard.slice(-300))}`)),
        GIVE_UP_MS,
      );
      this.#waiting = { pattern, resolve, timer };
      this.#hear("");
    });
  }

  #hear(text) {
    if (this.listener) return this.listener(text);
    this.heard = this.heard.slice(-4000) + text;
    if (!this.#waiting?.pattern.test(this.heard)) return;
    clearTimeout(this.#waiting.timer);
    this.#waiting.resolve(this.heard);
    this.#waiting = undefined;
  }
}

/** Calls `make` for each number up to `count`, some at a time. */
export async function gather(count, make, atOnce = 20) {
  const made = [];
  let next = 0;
  const lane = async () => {
    for (let n; (n = next++) < count;) made[n] = await make(n);
  };
  await Promise.all(Array.from({ length: atOnce }, lane));
  return made;
}

export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];
export const median = (values) => quantile(values, 0.5);
export const rounded = (value) => Number(value.toPrecision(3));
