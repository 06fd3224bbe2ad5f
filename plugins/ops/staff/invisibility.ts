import { defineEvent, inject, PluginContext, singleton, type Context, type Text } from "runo";
import { AccountChanged } from "runo/accounts";
import { Arrived, Attached, Characters, hasRole, Perception } from "runo/characters";
import { PerceptionChanged, SignedOut, type Character, type Part } from "runo/characters";
import { ClusterChanged } from "runo/cluster";
import { MayArrive } from "runo/rooms";
import { Views } from "runo/sessions";
import { Authority, covers } from "./authority.ts";
import type { Settings } from "./settings.ts";
import { staffViews } from "./views.ts";

/** `roles` are those that it takes to see the player. Without them, the player is visible. */
const VisibilityChanged = defineEvent<{ id: string; roles?: readonly string[] }>(
  "staff/visibility-changed",
);
const InvisibleAsked = defineEvent<null>("staff/invisible-asked");

/** Hides staff from all who have fewer rights, in every process. */
@singleton()
export class Invisibility {
  readonly #part: Part<{ isOn?: boolean }>;
  readonly #hidden: Map<string, { roles: readonly string[] }>;
  readonly #views;
  #removeRule: (() => void) | undefined;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(Authority) private readonly authority: Authority,
    @inject(Characters) characters: Characters,
    @inject(Perception) private readonly perception: Perception,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(staffViews);
    this.#part = characters.part<{ isOn?: boolean }>("invisible", () => ({}));
    this.#hidden = ctx.state("hidden", () => new Map<string, { roles: readonly string[] }>());
    const reportAll = () => [...characters.players()].forEach((each) => this.#report(each, true));

    ctx.on(VisibilityChanged, ({ id, roles }) => this.#note(id, roles));
    ctx.on(SignedOut, ({ id }) => this.#note(id, undefined));
    // At a login this is asked before the room is told that someone has appeared.
    ctx.veto(MayArrive, ({ character }) => void this.#report(character));
    ctx.on(Arrived, (player) => this.#report(player));
    ctx.on(Attached, ({ character }) => {
      if (this.#hidden.has(character.id)) characters.print(character, this.#views.stillInvisible());
    });
    ctx.on(AccountChanged, reportAll);
    ctx.on(ClusterChanged, reportAll);
    ctx.on(InvisibleAsked, reportAll);
    ctx.onLive(() => ctx.broadcast(InvisibleAsked, null));
    ctx.onDisable(() => this.#hidden.clear());
    this.#keepRule();
  }

  toggle(staffer: Character): Text {
    const isOn = (this.#part.edit(staffer).isOn = !this.#hidden.has(staffer.id));
    this.#report(staffer);
    this.authority.audit(staffer, "invisible", staffer.name, isOn ? "on" : "off");
    return isOn ? this.#views.nowInvisible() : this.#views.nowVisible();
  }

  #report(character: Character, evenIfKnown = false): void {
    const { id, roles } = character;
    const isOn =
      hasRole(character, this.ctx.config.roles.invisible) && this.#part.read(character).isOn;
    const known = this.#hidden.get(id);
    if (isOn ? evenIfKnown || known?.roles.join() !== roles.join() : known)
      this.ctx.broadcast(VisibilityChanged, isOn ? { id, roles } : { id });
  }

  #note(id: string, roles: readonly string[] | undefined): void {
    if (this.#hidden.get(id)?.roles.join() === roles?.join()) return;
    if (roles) this.#hidden.set(id, { roles });
    else this.#hidden.delete(id);
    this.#keepRule();
    this.ctx.emit(PerceptionChanged, {});
  }

  /** A rule costs something with every message, so there is one only while someone is invisible. */
  #keepRule(): void {
    if (this.#hidden.size === 0) {
      this.#removeRule?.();
      this.#removeRule = undefined;
      return;
    }
    const hide = (viewer: Character, { id }: { id: string }) => {
      const hidden = this.#hidden.get(id);
      return hidden && !covers(viewer, hidden) ? false : undefined;
    };
    this.#removeRule ??= this.perception.addRule({ character: hide, presence: hide });
  }
}
