import { describeTime } from "runo";
import type { Letter, PlayerMail } from "runo/mail";
import { html } from "runo/web";
import { HOME, type AccountArea, type Visit } from "./area.ts";
import { hidden, input } from "./forms.ts";

const BOX = `${HOME}/mail`;
const LETTER = `${HOME}/letter`;
const WRITE = `${HOME}/write`;

/** The character whose mail this is. It is always one of the account's own. */
const ownerOf = ({ account, field }: Visit) =>
  account.characters.find((name) => name === field("as")) ?? account.name;
const urlOf = (path: string, visit: Visit, more: Record<string, string> = {}) =>
  `${path}?${new URLSearchParams({ as: ownerOf(visit), ...more }).toString()}`;
const subjectOf = ({ subject }: Letter) => subject || "(no subject)";
const originOf = ({ from, sentAt }: Letter) => `From ${from}, ${describeTime(sentAt)}`;

/** The pages on which a player reads and writes game mail. */
export function addMailPages(area: AccountArea, mail: PlayerMail): void {
  area.add(BOX, {
    title: "Mail",
    async render(visit) {
      const letters = (await mail.letters(ownerOf(visit))).toReversed();
      const entry = (letter: Letter) =>
        html`<dt>
            <a href="${urlOf(LETTER, visit, { number: String(letter.number) })}"
              >${subjectOf(letter)}</a
            >
            ${!letter.read && html`<b class="badge">New</b>`}
          </dt>
          <dd class="dim">${originOf(letter)}</dd>`;
      return html`<p>
          <a class="button primary" href="${urlOf(WRITE, visit)}">Write as ${ownerOf(visit)}</a>
        </p>
        ${letters.length === 0 ? html`<p>There are no letters.</p>` : html`<dl>${letters.map(entry)}</dl>`}`;
    },
  });

  area.add(LETTER, {
    title: "A letter",
    async render(visit) {
      const [owner, number] = [ownerOf(visit), Number(visit.field("number"))];
      const letter = (await mail.letters(owner)).find((each) => each.number === number);
      if (!letter) return html`<p>There is no such letter.</p>`;
      await mail.markRead(owner, number);
      const reply = { to: letter.from, subject: letter.subject.replace(/^(Re: )?(?=.)/, "Re: ") };
      return html`<article class="card">
          <h2>${subjectOf(letter)}</h2>
          <p class="dim">${originOf(letter)}</p>
          <div class="text">${letter.lines.join("\n")}</div>
        </article>
        <p class="row">
          <a href="${urlOf(WRITE, visit, reply)}">Reply</a>
          <a href="${urlOf(BOX, visit)}">All letters</a>
        </p>
        ${visit.form(LETTER, "Delete the letter", hidden("as", owner), hidden("number", String(number)))}`;
    },
    async submit(visit) {
      await mail.delete(ownerOf(visit), Number(visit.field("number")));
      return area.done(visit, "The letter is deleted.", urlOf(BOX, visit));
    },
  });

  area.add(WRITE, {
    title: "Write a letter",
    render: (visit) =>
      visit.form(
        WRITE,
        `Send as ${ownerOf(visit)}`,
        hidden("as", ownerOf(visit)),
        input("To", "to", { value: visit.field("to") }),
        input("Subject", "subject", { value: visit.field("subject"), required: false }),
        html`<label
          ><span>Letter</span
          ><textarea name="body" rows="10" required>${visit.field("body")}</textarea>
        </label>`,
      ),
    async submit(visit) {
      const { account, field } = visit;
      // A character who is offline has not yet heard of a new mute.
      if (account.mute) return { refusal: "You cannot send mail while you are muted." };
      const refusal = await mail.send(ownerOf(visit), {
        to: field("to").trim(),
        subject: field("subject"),
        body: field("body"),
      });
      return refusal === undefined
        ? area.done(visit, "Your letter is sent.", urlOf(BOX, visit))
        : { refusal };
    },
  });
}
