import { checkText, inject, PluginContext, singleton, type Context, type Text } from "runo";
import { Characters, type Character } from "runo/characters";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { MayHone, StandingChanged } from "./api.ts";
import { toLeave } from "./rules.ts";
import { Sheets } from "./sheets.ts";
import { statViews } from "./views.ts";
import { Vitals, VitalsChanged } from "./vitals.ts";

/** Experience, and what it brings: levels and honed attributes. Also races and classes. */
@singleton()
export class Growth {
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Sheets) private readonly sheets: Sheets,
    @inject(Vitals) private readonly vitals: Vitals,
    @inject(Characters) private readonly characters: Characters,
    @inject(Views) views: Views,
    @inject(Rooms) private readonly rooms: Rooms,
  ) {
    this.#views = views.of(statViews);
  }

  award(character: Character, xp: number): void {
    const gain = Math.floor(xp);
    if (character.kind !== "player" || !Number.isSafeInteger(gain) || gain <= 0) return;
    const before = this.sheets.standing(character);
    const sheet = this.sheets.part.edit(character);
    sheet.xp += gain;
    sheet.unspent += gain;
    const needed = () => toLeave(this.sheets.rules, sheet.level) ?? Infinity;
    while (sheet.xp >= needed()) {
      sheet.xp -= needed();
      sheet.level++;
    }
    if (needed() === Infinity) sheet.xp = 0;
    this.characters.print(character, this.#views.gained(gain));
    if (sheet.level === before.level) return this.ctx.emit(VitalsChanged, character);

    this.sheets.refresh(character);
    this.vitals.fill(character);
    const { level } = sheet;
    this.characters.print(character, this.#views.youRise(level));
    this.rooms.announce(
      { room: character.room ?? "", topic: "level", actor: character, data: { level } },
      { others: { text: this.#views.rises(character, level) } },
    );
    this.ctx.emit(StandingChanged, { character, before });
  }

  setLevel(character: Character, wanted: number): void {
    const level = Math.min(Math.max(Math.floor(wanted) || 1, 1), this.sheets.rules.levels.most);
    const before = this.sheets.standing(character);
    if (character.kind !== "player" || level === before.level) return;
    Object.assign(this.sheets.part.edit(character), { level, xp: 0 });
    this.sheets.refresh(character);
    this.vitals.fill(character);
    this.ctx.emit(StandingChanged, { character, before });
  }

  spend(character: Character, xp: number): boolean {
    const affords = xp >= 0 && xp <= this.sheets.standing(character).unspent;
    if (affords) this.sheets.part.edit(character).unspent -= Math.floor(xp);
    return affords;
  }

  setBack(character: Character, share: number): number {
    const sheet = this.sheets.part.edit(character);
    const lost = Math.floor(sheet.xp * Math.min(Math.max(share || 0, 0), 1));
    sheet.xp -= lost;
    this.ctx.emit(VitalsChanged, character);
    return lost;
  }

  /** Undefined once the attribute can be honed no further. */
  costOfHoning(character: Character, attribute: string): number | undefined {
    const { cost, most } = this.sheets.rules.hone;
    const times = this.sheets.part.read(character).honed[attribute] ?? 0;
    return times < most ? cost * (times + 1) : undefined;
  }

  hone(character: Character, attribute: string, isSure: boolean): Text {
    const cost = this.costOfHoning(character, attribute);
    if (cost === undefined) return this.#views.fullyHoned(attribute);
    const mayWarn = !isSure && cost <= this.sheets.standing(character).unspent;
    const warning = mayWarn ? this.ctx.ask(MayHone, { character, cost }, checkText) : undefined;
    if (warning !== undefined) return this.#views.honeAnyway(attribute, warning);
    if (!this.spend(character, cost))
      return this.#views.cannotHone(attribute, cost, this.sheets.standing(character).unspent);
    const { honed } = this.sheets.part.edit(character);
    honed[attribute] = (honed[attribute] ?? 0) + 1;
    this.sheets.refresh(character);
    return this.#views.honed(attribute, this.sheets.value(character, attribute), cost);
  }

  choose(character: Character, sort: "race" | "class", id: string): void {
    const before = this.sheets.standing(character);
    const wasWhole = this.vitals.all(character).every(({ now, most }) => now === most);
    this.sheets.part.edit(character)[sort] = id;
    this.sheets.refresh(character);
    if (wasWhole) this.vitals.fill(character);
    this.ctx.emit(StandingChanged, { character, before });
  }
}
