import { listOf, type Dialect } from "../diku/dialect.ts";
import { spellsOf } from "../diku/spell-numbers.ts";
import { MERC, MERC_SPELLS } from "../merc/dialects.ts";
import { SMAUG_COLOURS } from "../text/colours.ts";

/** The numbers of SMAUG 1.4 to 1.8. SmaugFUSS writes these same names in its files. */
export const SMAUG: Dialect = {
  ...MERC,
  name: "SMAUG",
  affectFlags:
    listOf(`blind invisible detect_evil detect_invis detect_magic detect_hidden 7:sanctuary
    faerie_fire infrared curse 12:poison protect 15:sneak hide sleep charm flying pass_door`),
  family: "smaug",
  colours: [SMAUG_COLOURS],
  directions: [...MERC.directions, "somewhere"],
  sectors: listOf(`inside city field forest hills mountain water_swim water_noswim underwater air
    desert dunno oceanfloor underground lava swamp`),
  roomFlags: listOf(`dark death nomob indoors house neutral chaotic nomagic tunnel private safe
    solitary petshop norecall donation nodropall silence logspeech nodrop clanstoreroom nosummon
    noastral teleport teleshowdesc nofloor nosupplicate arena nomissile noyell noquit prototype dnd`),
  doorSorts: MERC.doorSorts.slice(0, 3),
  exitFlags: listOf(`isdoor closed locked secret swim pickproof fly climb dig eatkey nopassdoor
    hidden passage portal 16:can_climb can_enter can_leave auto noflee searchable bashed bashproof
    nomob window can_look isbolt bolted`),
  actFlags: listOf(`npc sentinel scavenger 5:aggressive stayarea wimpy pet train practice immortal
    deadly polyself meta_aggr guardian running nowander mountable mounted scholar secretive hardhat
    mobinvis noassist autonomous pacifist noattack annoying statshield prototype`),
  wearFlags: listOf(`take finger neck body head legs feet hands arms shield about waist wrist wield
    hold _dual_ ears eyes missile back face ankle`),
  itemTypes: listOf(`1:light scroll wand staff weapon 8:treasure armor potion 12:furniture trash
    15:container 17:drink key food money pen boat corpse corpse_pc fountain pill blood bloodstain
    scraps pipe herbcon herb incense fire book switch lever pullchain button dial rune runepouch match
    trap map portal paper tinder lockpick spike disease oil fuel puddle journal missileweapon
    projectile quiver shovel salve cook keyring odor chance piece housekey mix`),
  attacks: MERC.attacks.slice(0, 13),
  spells: spellsOf(`${MERC_SPELLS} 51:shocking_grasp 84:restore_mana 88:fireshield shockshield`),
  byLevel: "SMAUG",
};
