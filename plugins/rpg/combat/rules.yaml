# A weapon or an NPC that names no damage or no type has these.
unarmed: { damage: 1d4, damageType: blunt }

# `verb` goes with "you", then with anyone else. Armour lessens only the types that say so.
damageTypes:
  blunt: { verb: [hit, hits], armour: true }
  slash: { verb: [slash, slashes], armour: true }
  pierce: { verb: [stab, stabs], armour: true }
  bite: { verb: [bite, bites], armour: true }
  claw: { verb: [claw, claws], armour: true }
  sting: { verb: [sting, stings], armour: true }
  lash: { verb: [lash, lashes], armour: true }
  fire: { verb: [burn, burns] }
  cold: { verb: [freeze, freezes] }
  shock: { verb: [shock, shocks] }
  acid: { verb: [scald, scalds] }
  poison: { verb: [sicken, sickens] }
  holy: { verb: [smite, smites] }
  shadow: { verb: [wither, withers] }
  magic: { verb: [blast, blasts] }
