import { inject, singleton } from "runo";
import { Language } from "runo/commands";
import { Sessions, Views, type Conn } from "runo/sessions";
import { Admission } from "./admission.ts";
import { AskSteps, ChoosePassword, ConfirmName, leave, proceed, type Draft } from "./dialogues.ts";
import { Registration } from "./registration.ts";
import { accountViews } from "./views.ts";

/** The dialogue that makes a character: its name, then the steps that other plugins have added. */
@singleton()
export class CreationDialogue {
  readonly #views;

  constructor(
    @inject(Registration) private readonly registration: Registration,
    @inject(Admission) private readonly admission: Admission,
    @inject(Sessions) sessions: Sessions,
    @inject(Views) views: Views,
    @inject(Language) language: Language,
  ) {
    const readAnswer = language.reader(["yes", "no", "cancel"]);
    this.#views = views.of(accountViews);

    sessions.addController(ConfirmName, {
      init: (conn) => conn.prompt(this.#views.askCreate(conn.flash.name)),
      line: (conn, typed) => {
        const answer = readAnswer(typed).trim().toLowerCase();
        if (answer === "y" || answer === "yes") proceed(conn, AskSteps, conn.flash);
        else if (answer === "n" || answer === "no") leave(conn);
        else conn.print(this.#views.yesOrNo());
      },
    });

    sessions.addController(AskSteps, {
      init: (conn) => this.#advance(conn),
      line: (conn, typed) => {
        if (readAnswer(typed).trim().toLowerCase() === "cancel") return leave(conn);
        const { answers } = conn.flash;
        // The step's plugin may have been switched off since it asked.
        const step = admission.steps.get(conn.flash.step ?? "");
        if (!step) return this.#advance(conn);
        const read = step.owner.attempt(`creation step "${step.name}"`, () =>
          step.value.parse(typed.trim(), answers),
        );
        if (!read) return undefined;
        if ("error" in read) return conn.print(read.error);
        answers[step.name] = read.value;
        return this.#advance(conn);
      },
    });
  }

  /** Asks the first step that has no answer yet, or finishes. */
  async #advance(conn: Conn<Draft & { step?: string }>): Promise<void> {
    const { name, answers, owner } = conn.flash;
    for (const [step, { owner: plugin, value }] of this.admission.steps.named) {
      if (Object.hasOwn(answers, step)) continue;
      const question = plugin.attempt(`creation step "${step}"`, () => value.ask(answers));
      if (!question) continue;
      conn.flash.step = step;
      if (question.text !== undefined) conn.print(question.text);
      return conn.prompt(question.prompt);
    }
    if (owner === undefined) return proceed(conn, ChoosePassword, { for: { name, answers } });
    leave(conn);
    conn.print(
      (await this.registration.addCharacter(owner, name, answers)) ??
        this.#views.characterMade(name),
    );
  }
}
