import { describeDuration, plain, type Context, type Text } from "runo";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { html, type Html, type Reply, type Web, type WebRequest } from "runo/web";
import { Accounts, type Refusal } from "./api.ts";
import { accountViews } from "./views.ts";

const PATH = "/one-time-password";

const STATUS: Record<Refusal["refused"], number> = {
  wrong: 403,
  "code-needed": 403,
  banned: 403,
  "password-temporary": 403,
  throttled: 429,
  busy: 503,
};

const STYLE = `
:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; }
main { max-width: 26rem; margin: 3rem auto; padding: 0 1rem; }
h1 { font-size: 1.4rem; line-height: 1.25; }
label { display: block; margin: 1rem 0; }
input { display: block; box-sizing: border-box; width: 100%; }
input, button { padding: 0.5rem 0.75rem; font: inherit; }
[role="alert"] { border-left: 4px solid #d33; padding-left: 0.75rem; }
output { display: block; font: bold 1.5rem ui-monospace, monospace; user-select: all; }
`;

/** The page that trades a login for a password which is safe to type over plain telnet. */
export function addOneTimePage(web: Web, ctx: Context): void {
  const accounts = ctx.use(Accounts);
  const views = ctx.use(Views).of(accountViews);

  function page(content: Html, status = 200): Reply {
    const title = plain(views.pageTitle(ctx.game.name));
    const body = html`<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <title>${title}</title>
          <link rel="stylesheet" href="${PATH.slice(1)}.css" />
        </head>
        <body>
          <main>
            <h1>${title}</h1>
            ${content}
          </main>
        </body>
      </html>`;
    return { status, body };
  }

  const label = (field: Parameters<typeof views.pageLabel>[0]) => plain(views.pageLabel(field));
  const form = ({ secure }: WebRequest, name: string, refusal?: Text) =>
    html`<p>${plain(views.pageIntro())}</p>
      ${!secure && html`<p>${plain(views.pageNotSecure())}</p>`}
      ${refusal !== undefined && html`<p role="alert">${plain(refusal)}</p>`}
      <form method="post">
        <label>
          ${label("name")}
          <input name="name" value="${name}" autocomplete="username" required />
        </label>
        <label>
          ${label("password")}
          <input name="password" type="password" autocomplete="current-password" required />
        </label>
        <label>${label("code")} <input name="code" autocomplete="one-time-code" /></label>
        <button>${label("submit")}</button>
      </form>`;

  ctx.use(Commands).add({
    pattern: "onetime",
    help: "Learn where to get a password that works once, for logging in over plain telnet.",
    category: "account",
    exact: true,
    run: (conn) => conn.print(views.pageAddress(web.url() + PATH)),
  });

  web.route("GET", `${PATH}.css`, () => ({ type: "text/css", body: STYLE }));
  web.route("GET", PATH, (request) => page(form(request, "")));
  web.route("POST", PATH, async (request) => {
    const fields = request.form();
    const [name = "", password = "", code] = ["name", "password", "code"].map(
      (field) => fields.get(field) ?? "",
    );
    const login = await accounts.authenticate({ name, password, code, address: request.address });
    if ("refused" in login) return page(form(request, name, login.message), STATUS[login.refused]);
    const issued = await accounts.issueOneTimePassword(name);
    return page(
      html`<output>${issued.password}</output>
        <p>
          ${plain(views.pageIssued(describeDuration(issued.until - ctx.now()), issued.until - ctx.now()))}
        </p>`,
    );
  });
}
