import { z } from "runo";
import type { Html } from "runo/web";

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
  advice?: Html;
  /** Makes every route of the area give way to another plugin's. */
  fallback?: boolean;
}
