import { Browser } from "../../../ops/admin/test/dashboard.ts";
import { PASSWORD, startInn } from "../../accounts/test/players.ts";

export const startSite = ({ plugins = [], settings = {}, ...options } = {}) =>
  startInn({
    plugins: ["web", "website", "mail", "email", "account-pages", ...plugins],
    settings: { web: { port: 0 }, ...settings },
    ...options,
  });

/** A browser that is logged in at /account. */
export async function atAccount(game, name, fields = {}) {
  const browser = new Browser(game);
  await browser.post("/account/login", { name, password: PASSWORD, ...fields });
  await browser.get("/account");
  return browser;
}
