import { z } from "runo";
import type { Collection } from "runo/storage";
import type { Html } from "runo/web";
import type { LoginWording } from "./wording.ts";

const HOUR = 3_600_000;

/** The settings of a login, to spread into a plugin's own: `z.object({ ...loginSettings })`. */
export const loginSettings = {
  idleTimeout: z
    .int()
    .min(1000)
    .default(HOUR)
    .describe("Milliseconds without a click that end a login."),
  lifetime: z
    .int()
    .min(1000)
    .default(12 * HOUR)
    .describe("Milliseconds after which a login ends in any case."),
};

/** What came of the last action. It is shown once. */
export interface Notice {
  tone: "good" | "bad" | "pending";
  text: string;
}

/** One browser's login to an area. */
export interface Login {
  /** The digest of the cookie's secret. */
  key: string;
  account: string;
  stamp: number;
  /** Every form carries it, and no other site can read it. */
  token: string;
  startedAt: number;
  activeAt: number;
  notice: Notice | undefined;
}

/** What a protected area is, and how its own pages look. */
export interface AreaOptions {
  /** A slash and one word, such as `/build`. The login is at `PATH/login`, and the cookie is sent only under it. */
  path: string;
  /** Who may log in. `player` lets in every account, and an admin has every role. */
  role: string;
  /** What the area is called after "the", such as `dashboard`. */
  name: string;
  /** Milliseconds without a click that end a login. */
  idleTimeout: number;
  /** Milliseconds after which a login ends in any case. */
  lifetime: number;
  /** Makes a whole page around the login form or a refusal. */
  frame(title: string, content: Html): Html;
  /** Shown under the login form. */
  advice?: Html | (() => Html);
  /** Other words for the login form and the refusals, such as your plugin's views. */
  wording?: LoginWording;
  /** A collection to keep the logins in, so that they outlive a restart. */
  stored?: Collection<Login>;
  /** Makes every route of the area give way to another plugin's. */
  fallback?: boolean;
}
