import { defineViews, markup, span, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";

export const npcViews = defineViews("npcs", {
  line: (npc: Character, line: Text): Text => span("npc", line, { command: `look ${npc.name}` }),
  appears: (npc: Character) => markup`${nameOf(npc, true)} arrives.`,
  vanishes: (npc: Character) => markup`${nameOf(npc, true)} slips away.`,
  keptOut: (): Text => "That is no place for you.",
});
