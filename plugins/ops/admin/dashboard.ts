import {
  describeProblem,
  formatProblem,
  inject,
  messageOf,
  PluginContext,
  Registry,
  RunoError,
  singleton,
  type Context,
  type Owned,
} from "runo";
import { StaffActed } from "runo/accounts";
import type { AreaHandler, Notice, ProtectedArea, Visitor } from "runo/logins";
import { html, json, redirect, type Reply, type WebRequest } from "runo/web";
import type { Panel, PanelVisit, Submission } from "./api.ts";
import { Layout, pathOf } from "./layout.ts";
import { protectDashboard } from "./login.ts";
import type { AdminContext } from "./settings.ts";

const NAME = /^(?!log(in|out)$)[a-z][a-z0-9-]*$/;

const faultNotice = (ref: string) => `Something went wrong. The reference in the log is ${ref}.`;

function reasonOf(error: unknown): string {
  if (!(error instanceof RunoError)) return messageOf(error);
  return error.problems
    .map((problem) =>
      problem.file === undefined ? describeProblem(problem) : formatProblem(problem),
    )
    .join("\n");
}

function visitOf({ name }: Panel, { query }: WebRequest, { account, login }: Visitor): PanelVisit {
  const back = query.size > 0 ? `?${query.toString()}` : "";
  const form: PanelVisit["form"] = (action, hidden, content) =>
    html`<form method="post" class="row" action="/admin/${name}/${action}${back}">
      ${Object.entries({ ...hidden, token: login.token }).map(
        ([key, value]) => html`<input type="hidden" name="${key}" value="${value}" />`,
      )}
      ${content}
    </form>`;
  return {
    account,
    query,
    form,
    button: (action, hidden, label, about = "") =>
      form(
        action,
        hidden,
        html`<button aria-label="${`${label} ${about}`.trim()}">${label}</button>`,
      ),
  };
}

/** The panels, and the routes that lead to them. */
@singleton()
export class Dashboard {
  readonly #panels = new Registry<Panel>();
  readonly #area: ProtectedArea;
  readonly #tell: (login: string, notice: Notice) => void;

  constructor(
    @inject(PluginContext) private readonly ctx: AdminContext,
    @inject(Layout) private readonly layout: Layout,
  ) {
    const area = (this.#area = protectDashboard(ctx, layout));
    // A relay, because the outcome of a reload may come after this code has been replaced.
    this.#tell = ctx.relay("outcome", (key: string, notice: Notice) => area.tell(key, notice));
  }

  add(owner: Context, panel: Panel): () => void {
    const { name } = panel;
    const actions = Object.keys(panel.actions ?? {});
    const misnamed = [name, ...actions].find((each) => !NAME.test(each));
    if (misnamed !== undefined) {
      throw new RunoError({
        code: "ROUTE_INVALID",
        cause: `a panel or its action cannot be named "${misnamed}".`,
        remedy: 'Use small letters, digits and dashes, and neither "login" nor "logout".',
      });
    }

    const entry = { owner, name, value: panel };
    const data: AreaHandler = ({ query }) => this.#data(entry, query);
    const removals = [
      this.#panels.add(owner, name, panel),
      this.#area.add("page", pathOf(name), (...visit) => this.#show(entry, ...visit)),
      ...(panel.data ? [this.#area.add("data", `/admin/${name}/data`, data)] : []),
      ...actions.map((action) =>
        this.#area.add("change", `/admin/${name}/${action}`, (...visit) =>
          this.#act(entry, action, ...visit),
        ),
      ),
    ];
    return owner.effect(() => removals.forEach((remove) => remove()));
  }

  async #show(entry: Owned<Panel>, request: WebRequest, visitor: Visitor): Promise<Reply> {
    const { owner, name, value: current } = this.#panels.get(entry.name) ?? entry;
    let failure = html``;
    const content = await owner.attempt(
      `panel "${name}"`,
      async () => current.render(visitOf(current, request, visitor)),
      (ref) => (failure = html`<p role="alert" class="notice bad">${faultNotice(ref)}</p>`),
    );

    const { notice } = visitor.login;
    const pending = notice?.tone === "pending";
    if (!pending) visitor.login.notice = undefined;
    const panels = [...this.#panels.named.values()].map(({ value }) => value);
    return {
      status: content ? 200 : 500,
      headers: pending ? { refresh: "1" } : {},
      body: this.layout.framed({ visitor, panels, current, notice }, content ?? failure),
    };
  }

  async #data({ owner, name, value: panel }: Owned<Panel>, query: URLSearchParams): Promise<Reply> {
    const reply = await owner.attempt(`data of panel "${name}"`, async () =>
      json(await panel.data?.(query)),
    );
    return reply ?? { status: 500 };
  }

  async #act(
    { owner, name, value: panel }: Owned<Panel>,
    action: string,
    request: WebRequest,
    visitor: Visitor,
  ): Promise<Reply> {
    const tell = (tone: Notice["tone"], text: string) =>
      this.#tell(visitor.login.key, { tone, text });
    await owner.attempt(
      `action "${action}" of panel "${name}"`,
      async () => {
        try {
          const answer = await panel.actions?.[action]?.(this.#submissionOf(request, visitor));
          if (typeof answer !== "object") return tell("good", answer ?? "Done.");
          tell("pending", answer.pending);
          answer.outcome.then(
            (text) => tell("good", text),
            (error: unknown) => tell("bad", reasonOf(error)),
          );
        } catch (error) {
          if (!(error instanceof RunoError)) throw error;
          tell("bad", reasonOf(error));
        }
      },
      (ref) => tell("bad", faultNotice(ref)),
    );
    const { query } = request;
    return redirect(query.size > 0 ? `${pathOf(name)}?${query.toString()}` : pathOf(name));
  }

  #submissionOf(request: WebRequest, { account }: Visitor): Submission {
    const form = request.form();
    return {
      account,
      address: request.address,
      field: (name) => form.get(name)?.trim() ?? "",
      audit: (action, target, detail = "") =>
        this.ctx.emit(StaffActed, { by: account.name, action, target, detail }),
    };
  }
}
