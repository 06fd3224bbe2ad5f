import type { Context, Text } from "runo";
import { SelfService } from "runo/accounts";
import { html, redirect } from "runo/web";
import { textToHtml, Website, type SitePage } from "runo/website";
import { HOME, type AccountArea } from "./area.ts";
import { fieldsOf, form, hidden, input, mismatchIn, newPasswordFields, problem } from "./forms.ts";

const PATH = `${HOME}/register`;
const STEP = "step.";

/** Registration. The game's creation steps come first, one to a page, so that no page has to carry a password on. */
export function addRegistration(ctx: Context, area: AccountArea): void {
  const { views } = area;
  const [website, self] = [ctx.use(Website), ctx.use(SelfService)];

  function pageFor(typed: Record<string, string>, name = "", refusal?: Text): SitePage {
    const question = self.nextQuestion(typed);
    const earlier = Object.entries(typed).map(
      ([step, line]) => step !== question?.step && hidden(STEP + step, line),
    );
    const title = views.register();
    const content = question
      ? html`${problem(question.error)}
          <div class="text">${textToHtml(question.text)}</div>
          ${form(PATH, views.nextStep(), earlier, input(question.prompt, STEP + question.step, { required: false }))}`
      : html`${problem(refusal)}
        ${form(PATH, title, earlier, input(views.characterNameLabel(), "name", { value: name, autocomplete: "username" }), newPasswordFields(views))}`;
    return { title, content, status: refusal === undefined ? 200 : 400 };
  }

  website.addPage("GET", PATH, ({ address }) => {
    const refusal = self.refuseRegistration(address);
    return refusal === undefined
      ? pageFor({})
      : { title: views.register(), status: 403, content: html`${problem(refusal)}` };
  });
  website.addPage("POST", PATH, async (request) => {
    const field = fieldsOf(request);
    const steps = [...request.form()].filter(([name]) => name.startsWith(STEP));
    const typed = Object.fromEntries(steps.map(([name, line]) => [name.slice(STEP.length), line]));
    if (!request.form().has("name")) return pageFor(typed);
    const [name, mismatch] = [field("name"), mismatchIn(views, field)];
    if (mismatch) return pageFor(typed, name, mismatch);
    const outcome = await self.register({
      name,
      password: field("new"),
      address: request.address,
      typed,
    });
    return "refusal" in outcome
      ? pageFor(typed, name, outcome.refusal)
      : area.loggedIn(outcome.account, redirect(HOME));
  });
}
