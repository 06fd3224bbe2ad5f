# Slots, in the order that `equipment` lists them. `count` is how many items one takes, `verb` is
# wear, wield or hold, and `where` finishes the sentence "You wear the helm ...".
slots:
  weapon: { verb: wield }
  shield: { where: as a shield }
  held: { verb: hold }
  light: { verb: hold, where: as a light }
  head: { where: on your head }
  face: { where: over your face }
  ears: { where: on your ears }
  neck: { where: around your neck, count: 2 }
  body: { where: on your body }
  cloak: { where: about your shoulders }
  arms: { where: on your arms }
  wrist: { where: on your wrist, count: 2 }
  hands: { where: on your hands }
  finger: { where: on a finger, count: 2 }
  waist: { where: around your waist }
  legs: { where: on your legs }
  feet: { where: on your feet }
  floating: { where: floating beside you }
