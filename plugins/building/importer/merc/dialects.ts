import { listOf, type Dialect } from "../diku/dialect.ts";
import { DIKU_SPELLS, spellsOf } from "../diku/spell-numbers.ts";

const ITEM_TYPES = `1:light scroll wand staff weapon 8:treasure armor potion clothing furniture trash
  15:container 17:drink key food money 22:boat npc_corpse pc_corpse fountain pill`;
const ROOM_FLAGS = "dark 2:nomob indoors 9:private safe solitary petshop norecall";
const ACT_FLAGS = "npc sentinel scavenger 5:aggressive stayarea wimpy pet train practice";
const [DOOR, SEALED] = [["isdoor"], ["isdoor", "pickproof"]];

export const MERC_SPELLS = `${DIKU_SPELLS} 53:identify 56:fly continual_light know_alignment
  dispel_magic 61:cure_serious cause_light cause_critical cause_serious flamestrike stone_skin shield
  weaken mass_invis acid_blast 72:faerie_fire faerie_fog pass_door 77:infravision 80:create_spring
  refresh change_sex gate 200:acid_breath fire_breath frost_breath gas_breath lightning_breath`;

/** The numbers of Merc 2 and ROM 2. The diagonals are those of their descendants. */
export const MERC: Dialect = {
  name: "Merc or ROM",
  affectFlags:
    listOf(`blind invisible detect_evil detect_invis detect_magic detect_hidden 7:sanctuary
    faerie_fire infrared curse 12:poison protect 15:sneak hide sleep charm flying pass_door`),
  family: "merc",
  letters: "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz",
  directions: listOf("north east south west up down northeast northwest southeast southwest"),
  sectors: listOf(
    "inside city field forest hills mountain water_swim water_noswim water_swim air desert",
  ),
  roomFlags: listOf(`${ROOM_FLAGS} admins gods heroes newcomers-only law nowhere`),
  doorSorts: [[], DOOR, SEALED, DOOR, SEALED, DOOR, SEALED, DOOR, SEALED],
  exitFlags: listOf("isdoor closed locked 5:pickproof nopassdoor"),
  actFlags: listOf(`${ACT_FLAGS} 14:undead 16:cleric mage thief warrior noalign nopurge outdoors
    24:indoors 26:healer gain update-always changer`),
  wearFlags: listOf(`take finger neck body head legs feet hands arms shield about waist wrist wield
    hold nosac float`),
  itemTypes: listOf(`${ITEM_TYPES} protect map portal warp_stone room_key gem jewelry jukebox`),
  attacks: listOf(`hit slice stab slash whip claw blast pound crush grep bite pierce suction beating
    digestion charge slap punch wrath magic divine cleave scratch peck peckb chop sting smash shbite
    flbite frbite acbite chomp drain thrust slime shock thwack flame chill`),
  spells: spellsOf(MERC_SPELLS),
  byLevel: "Merc",
};

/** The numbers of Envy 2 and UltraEnvy. */
export const ENVY: Dialect = {
  ...MERC,
  name: "Envy",
  sectors: listOf(
    "inside city field forest hills mountain water_swim water_noswim underwater air desert ice",
  ),
  roomFlags: listOf(`${ROOM_FLAGS} silence arena 4:underground`),
  exitFlags: listOf(
    "isdoor closed locked bashed bashproof pickproof nopassdoor eatkey jammed secret",
  ),
  actFlags: listOf(`${ACT_FLAGS} gambles 13:mobinvis 29:mountable`),
  wearFlags: MERC.wearFlags.with(15, "missile"),
  itemTypes: listOf(`${ITEM_TYPES} 28:portal warp_stone clothing missileweapon projectile gem`),
  byLevel: "Envy",
};
