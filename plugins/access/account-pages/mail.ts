import { plain } from "runo";
import type { Letter, PlayerMail } from "runo/mail";
import { html } from "runo/web";
import { HOME, type AccountArea, type Visit } from "./area.ts";
import { heading, hidden, input, link, paragraph } from "./forms.ts";

const BOX = `${HOME}/mail`;
const LETTER = `${HOME}/letter`;
const WRITE = `${HOME}/write`;

/** The character whose mail this is. It is always one of the account's own. */
const ownerOf = ({ account, field }: Visit) =>
  account.characters.find((name) => name === field("as")) ?? account.name;
const urlOf = (path: string, visit: Visit, more: Record<string, string> = {}) =>
  `${path}?${new URLSearchParams({ as: ownerOf(visit), ...more }).toString()}`;

/** The pages on which a player reads and writes game mail. */
export function addMailPages(area: AccountArea, mail: PlayerMail): void {
  const { views } = area;
  const originOf = ({ from, sentAt }: Letter) => plain(views.origin(from, sentAt));

  area.add(BOX, {
    title: views.mailTitle,
    async render(visit) {
      const letters = (await mail.letters(ownerOf(visit))).toReversed();
      const entry = (letter: Letter) =>
        html`<dt>
            ${link(urlOf(LETTER, visit, { number: String(letter.number) }), views.subject(letter.subject))}
            ${!letter.read && html`<b class="badge">${plain(views.unread())}</b>`}
          </dt>
          <dd class="dim">${originOf(letter)}</dd>`;
      return html`<p>
          <a class="button primary" href="${urlOf(WRITE, visit)}"
            >${plain(views.writeAs(ownerOf(visit)))}</a
          >
        </p>
        ${letters.length === 0 ? paragraph(views.noLetters()) : html`<dl>${letters.map(entry)}</dl>`}`;
    },
  });

  area.add(LETTER, {
    title: views.letterTitle,
    async render(visit) {
      const [owner, number] = [ownerOf(visit), Number(visit.field("number"))];
      const letter = (await mail.letters(owner)).find((each) => each.number === number);
      if (!letter) return paragraph(views.noSuchLetter());
      await mail.markRead(owner, number);
      const reply = { to: letter.from, subject: plain(views.replySubject(letter.subject)) };
      return html`<article class="card">
          ${heading(views.subject(letter.subject))}
          <p class="dim">${originOf(letter)}</p>
          <div class="text">${letter.lines.join("\n")}</div>
        </article>
        <p class="row">
          ${link(urlOf(WRITE, visit, reply), views.reply())}
          ${link(urlOf(BOX, visit), views.allLetters())}
        </p>
        ${visit.form(LETTER, views.deleteLetter(), hidden("as", owner), hidden("number", String(number)))}`;
    },
    async submit(visit) {
      await mail.delete(ownerOf(visit), Number(visit.field("number")));
      return area.done(visit, views.letterDeleted(), urlOf(BOX, visit));
    },
  });

  area.add(WRITE, {
    title: views.writeTitle,
    render: (visit) =>
      visit.form(
        WRITE,
        views.sendAs(ownerOf(visit)),
        hidden("as", ownerOf(visit)),
        input(views.toLabel(), "to", { value: visit.field("to") }),
        input(views.subjectLabel(), "subject", { value: visit.field("subject"), required: false }),
        html`<label
          ><span>${plain(views.letterLabel())}</span
          ><textarea name="body" rows="10" required>${visit.field("body")}</textarea>
        </label>`,
      ),
    async submit(visit) {
      const { account, field } = visit;
      // A character who is offline has not yet heard of a new mute.
      if (account.mute) return { refusal: views.muted() };
      const refusal = await mail.send(ownerOf(visit), {
        to: field("to").trim(),
        subject: field("subject"),
        body: field("body"),
      });
      return refusal === undefined
        ? area.done(visit, views.letterSent(), urlOf(BOX, visit))
        : { refusal };
    },
  });
}
