import { Reloaded, type Context } from "runo";
import { Attached, Characters, type Character } from "runo/characters";
import { Defeated } from "runo/combat";
import { ItemMoved, Items, MayMove, type Item, type Place } from "runo/items";
import { NpcDied } from "runo/npcs";
import { Happened, Moved, Shown } from "runo/rooms";
import { Views } from "runo/sessions";
import { resolveId, ZonesChanged } from "runo/world";
import { partnerIn, type Book } from "./book.ts";
import type { Errand, Journal } from "./journal.ts";
import { questViews } from "./views.ts";

const HANDOVERS = ["get", "give", "buy"];

/** Watches what players do, and counts it towards their quests. */
export function watchDeeds(ctx: Context, book: Book, journal: Journal): void {
  const characters = ctx.use(Characters);
  const items = ctx.use(Items);
  const views = ctx.use(Views).of(questViews);

  // An item moves before the player is told so. The quest's news waits until they have been.
  const pending = new Map<Character, Set<string>>();
  function reviewNow(): void {
    for (const [character, delivered] of pending) {
      pending.delete(character);
      if (characters.get(character.id) !== character) continue;
      for (const errand of journal.errands(character))
        if (delivered.has(errand.quest.id)) journal.tally(character, errand);
      journal.review(character);
    }
  }
  const reviewSoon = ctx.batch("review", reviewNow);
  ctx.on(Happened, ({ topic }) => pending.size > 0 && HANDOVERS.includes(topic) && reviewNow());
  function queue(character: Character, ...delivered: string[]): void {
    if (character.kind !== "player" || journal.errands(character).length === 0) return;
    pending.set(character, new Set([...(pending.get(character) ?? []), ...delivered]));
    reviewSoon();
  }
  const queueAll = () => [...characters.players()].forEach((player) => queue(player));
  ctx.on(Attached, ({ character }) => queue(character));
  ctx.on(ZonesChanged, queueAll);
  ctx.on(Reloaded, queueAll);
  // A room may be shown late, or to one who runs through it never, so a visit is noted on arrival.
  ctx.on(Shown, ({ character }) => journal.review(character));
  ctx.on(Moved, ({ character, to }) => {
    for (const errand of character.kind === "player" ? journal.errands(character) : [])
      if (errand.step.goal === "visit" && errand.what === to.id) journal.note(character, errand, 1);
  });

  function credit(character: Character, type: string | undefined): void {
    for (const errand of journal.errands(character)) {
      if (errand.step.goal !== "defeat" || errand.what !== type) continue;
      journal.note(character, errand, errand.count + 1);
      queue(character, errand.quest.id);
    }
  }
  ctx.on(NpcDied, ({ type, killer }) => killer && credit(killer, type.id));
  ctx.on(Defeated, ({ type, killer, victors }) => {
    for (const victor of victors) if (victor !== killer) credit(victor, type);
    reviewNow();
  });

  /** The step that this gift would count towards. */
  const wanting = (giver: Character, item: Item, npc: Character): Errand | undefined =>
    journal
      .errands(giver)
      .find(
        ({ quest, step, what, count }) =>
          step.goal === "give" &&
          what === item.type &&
          count < step.count &&
          partnerIn(quest, step) === book.typeOf(npc) &&
          (journal.loans.read(item) ?? quest.id) === quest.id,
      );
  const willWant = (giver: Character, { type }: Item, npc: Character) =>
    book
      .involving(npc)
      .filter((quest) => journal.status(giver, quest) !== "done")
      .find((quest) =>
        quest.steps.some(
          (step) =>
            step.goal === "give" &&
            resolveId(step.what, quest.zone) === type &&
            partnerIn(quest, step) === book.typeOf(npc),
        ),
      );

  ctx.veto(MayMove, ({ actor, item, to }) => {
    const npc = to?.character?.kind === "npc" ? to.character : undefined;
    if (actor.kind !== "player" || (npc && wanting(actor, item, npc))) return undefined;
    const lender = book.get(journal.loans.read(item) ?? "");
    if (lender && journal.status(actor, lender) === "active") return views.lent(item, lender);
    const quest = npc && willWant(actor, item, npc);
    if (!quest) return undefined;
    const errand = journal.errands(actor).find((each) => each.quest === quest);
    return errand
      ? views.notThisStep(npc, item, journal.taskOf(errand))
      : views.notNow(npc, item, book.nameOfGiver(quest));
  });

  const bearerOf = (place: Place | undefined): Character | undefined =>
    place?.container ? bearerOf(items.placeOf(place.container)) : place?.character;
  ctx.on(ItemMoved, ({ item, from, to }) => {
    const [giver, taker] = [bearerOf(from), bearerOf(to)];
    const errand = giver && taker?.kind === "npc" && wanting(giver, item, taker);
    if (errand) {
      journal.note(giver, errand, errand.count + 1);
      journal.takeAway(item, giver);
      queue(giver, errand.quest.id);
    }
    for (const bearer of [giver, taker]) if (bearer) queue(bearer);
  });
}
