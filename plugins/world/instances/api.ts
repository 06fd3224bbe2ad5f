import { defineEvent, defineService } from "runo";
import type { Character } from "runo/characters";

export { instanceViews } from "./views.ts";

export interface Instances {
  /**
   * Says which group a player belongs to: return any id that its members share, or undefined for a
   * player on their own. A group has one copy of each zone. The last plugin to answer wins.
   */
  addGroups(groupOf: (player: Character) => string | undefined): void;
  /** The ids of the copies that are open in this process. */
  copies(): string[];
}

export const Instances = defineService<Instances>("instances/Instances");

/** A copy has been made for a player, who is about to enter it. `PlaceRemoved` of `runo/world` tells of its end. */
export const InstanceOpened = defineEvent<{ copy: string; player: Character }>("instances/opened");
