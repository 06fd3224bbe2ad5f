import { listOf } from "./dialect.ts";

/** A table of spells, in which `_` stands for a space. */
export const spellsOf = (names: string): string[] =>
  listOf(names).map((name) => name.replaceAll("_", " "));

/** DikuMUD's spells, whose numbers all its descendants kept. */
export const DIKU_SPELLS = `1:armor teleport bless blindness burning_hands call_lightning
  charm_person chill_touch clone colour_spray control_weather create_food create_water
  cure_blindness cure_critical cure_light curse detect_evil detect_invis detect_magic detect_poison
  dispel_evil earthquake enchant_weapon energy_drain fireball harm heal invisibility lightning_bolt
  locate_object magic_missile poison protection remove_curse sanctuary shocking_grasp sleep
  giant_strength summon ventriloquate word_of_recall cure_poison detect_hidden`;
