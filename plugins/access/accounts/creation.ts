import { Sessions, type Conn } from "runo/sessions";
import { AskSteps, ChoosePassword, ConfirmName, leave, proceed } from "./dialogues.ts";
import type { Draft, Office } from "./dialogues.ts";

/** The dialogue that makes a character: its name, then the steps that other plugins have added. */
export function addCreation({ ctx, views, registrar, admission }: Office): void {
  const sessions = ctx.use(Sessions);

  /** Asks the first step that has no answer yet, or finishes. */
  async function advance(conn: Conn<Draft & { step?: string }>): Promise<void> {
    const { name, answers, owner } = conn.flash;
    for (const [step, { owner: plugin, value }] of admission.steps.named) {
      if (Object.hasOwn(answers, step)) continue;
      const question = plugin.attempt(`creation step "${step}"`, () => value.ask(answers));
      if (!question) continue;
      conn.flash.step = step;
      if (question.text !== undefined) conn.print(question.text);
      return conn.prompt(question.prompt);
    }
    if (owner === undefined) return proceed(conn, ChoosePassword, { for: { name, answers } });
    leave(conn);
    conn.print((await registrar.addCharacter(owner, name, answers)) ?? views.characterMade(name));
  }

  sessions.addController(ConfirmName, {
    init: (conn) => conn.prompt(views.askCreate(conn.flash.name)),
    line(conn, typed) {
      const answer = typed.trim().toLowerCase();
      if (answer === "y" || answer === "yes") proceed(conn, AskSteps, conn.flash);
      else if (answer === "n" || answer === "no") leave(conn);
      else conn.print(views.yesOrNo());
    },
  });

  sessions.addController(AskSteps, {
    init: advance,
    line(conn, typed) {
      if (typed.trim().toLowerCase() === "cancel") return leave(conn);
      const { answers } = conn.flash;
      // The step's plugin may have been switched off since it asked.
      const step = admission.steps.get(conn.flash.step ?? "");
      if (!step) return advance(conn);
      const read = step.owner.attempt(`creation step "${step.name}"`, () =>
        step.value.parse(typed.trim(), answers),
      );
      if (!read) return undefined;
      if ("error" in read) return conn.print(read.error);
      answers[step.name] = read.value;
      return advance(conn);
    },
  });
}
