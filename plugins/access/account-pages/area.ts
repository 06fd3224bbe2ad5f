import { describeProblem, plain, RunoError, type Context, type Text } from "runo";
import { Accounts, type Account } from "runo/accounts";
import { ProtectedArea, type AreaOptions, type Visitor } from "runo/logins";
import { Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { html, redirect, type Html, type HtmlValue, type Reply, type WebRequest } from "runo/web";
import { Website } from "runo/website";
import { fieldsOf, form, hidden, link, problem } from "./forms.ts";
import { accountPageViews, type Wording } from "./views.ts";

export const HOME = "/account";

/** A logged-in player's request. */
export interface Visit extends Visitor {
  request: WebRequest;
  /** A field of the posted form; for a GET, of the query. */
  field: (name: string) => string;
  /** A form with this login's token. */
  form: (action: string, button: Text, ...fields: HtmlValue[]) => Html;
}

/** A page with a form that posts back to it. */
interface FormPage {
  title: () => Text;
  render(visit: Visit): HtmlValue | Promise<HtmlValue>;
  /** A refusal is shown above the form again. */
  submit?(visit: Visit): Promise<Reply | { refusal: Text }>;
}

/** The pages under `/account` that need a login. */
export class AccountArea {
  readonly views: Wording;
  readonly #area: ProtectedArea;

  constructor(private readonly ctx: Context<Pick<AreaOptions, "idleTimeout" | "lifetime">>) {
    const views = (this.views = ctx.use(Views).of(accountPageViews));
    this.#area = new ProtectedArea(ctx, {
      ...ctx.config,
      path: HOME,
      role: "player",
      name: "account page",
      fallback: true,
      frame: (title, content) => ctx.use(Website).frame(title, content, HOME),
      stored: ctx.use(Storage).collection("logins"),
      wording: views,
      advice: () =>
        html`<p class="row">
          ${link(`${HOME}/register`, views.register())}
          ${link(`${HOME}/forgot`, views.forgotLink())}
        </p>`,
    });
  }

  add(path: string, page: FormPage): void {
    const show = async (visit: Visit, refusal?: Text): Promise<Reply> => {
      const { notice } = visit.login;
      visit.login.notice = undefined;
      const content = html`${notice && html`<p role="status" class="notice">${notice.text}</p>`}
      ${problem(refusal)} ${await page.render(visit)}`;
      return {
        ...this.page(page.title(), content, path !== HOME),
        status: refusal === undefined ? 200 : 400,
      };
    };
    this.#area.add("page", path, (request, visitor) => show(visitOf(request, visitor)));
    if (!page.submit) return;
    this.#area.add("change", path, async (request, visitor) => {
      const visit = visitOf(request, visitor);
      const outcome = await page.submit?.(visit).catch(asRefusal);
      return outcome && "refusal" in outcome ? show(visit, outcome.refusal) : (outcome ?? {});
    });
  }

  page(title: Text, content: Html, hasWayBack = true): Reply {
    const back = hasWayBack && html`<p>${link(HOME, this.views.backToAccount())}</p>`;
    return { body: this.ctx.use(Website).frame(title, html`${content}${back}`, HOME) };
  }

  /** Goes on to a page, which says what was done. */
  done({ login }: Visit, text: Text, path = HOME): Reply {
    this.#area.tell(login.key, { tone: "good", text: plain(text) });
    return redirect(path);
  }

  /** Adds a fresh login to a reply. A change of password or second factor has ended all the old ones. */
  loggedIn(account: Account, reply: Reply): Reply {
    return { ...reply, cookies: [this.#area.start(account)] };
  }

  /** Checks the password and code in a form, under the limits on logins. Resolves to why they fail, if they do. */
  async refuseProof({ account, field, request: { address } }: Visit): Promise<Text | undefined> {
    const credentials = {
      name: account.name,
      password: field("password"),
      code: field("code"),
      address,
    };
    const verdict = await this.ctx.use(Accounts).authenticate(credentials);
    return "refused" in verdict ? verdict.message : undefined;
  }
}

const visitOf = (request: WebRequest, visitor: Visitor): Visit => ({
  ...visitor,
  request,
  field: request.method === "POST" ? fieldsOf(request) : (name) => request.query.get(name) ?? "",
  form: (action, button, ...fields) =>
    form(action, button, hidden("token", visitor.login.token), fields),
});

function asRefusal(error: unknown): { refusal: Text } {
  if (error instanceof RunoError) return { refusal: error.problems.map(describeProblem) };
  throw error;
}
