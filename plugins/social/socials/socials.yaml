# The socials that ship with Runo. README.md has the format.
socials:
  agree:
    alone:
      actor: You agree.
      others: $n agrees.
    target:
      actor: You agree with $N.
      target: $n agrees with you.
      others: $n agrees with $N.
    self:
      actor: You find yourself very persuasive.
      others: $n is in full agreement with $mself.
  applaud:
    alone:
      actor: You applaud.
      others: $n applauds.
    target:
      actor: You give $N a round of applause.
      target: $n gives you a round of applause.
      others: $n gives $N a round of applause.
    self:
      actor: You take the applause into your own hands.
      others: $n applauds $s own efforts.
  beckon:
    target:
      actor: You beckon $N closer.
      target: $n beckons you closer.
      others: $n beckons $N closer.
  blush:
    alone:
      actor: You blush.
      others: $n turns pink to the ears.
    target:
      actor: You catch $N's eye, and blush.
      target: $n catches your eye, and blushes.
      others: $n catches $N's eye, and blushes.
  bow:
    alone:
      actor: You bow.
      others: $n bows.
    target:
      actor: You bow to $N.
      target: $n bows to you.
      others: $n bows to $N.
  cheer:
    alone:
      actor: You cheer.
      others: $n cheers.
    target:
      actor: You cheer $N on.
      target: $n cheers you on.
      others: $n cheers $N on.
    self:
      actor: You cheer yourself on.
      others: $n cheers $mself on.
  chuckle:
    alone:
      actor: You chuckle.
      others: $n chuckles.
    target:
      actor: You chuckle at $N.
      target: $n chuckles at you.
      others: $n chuckles at $N.
    self:
      actor: You chuckle at a private joke.
      others: $n chuckles at a private joke.
  comfort:
    target:
      actor: You put a steadying hand on $N's shoulder.
      target: $n puts a steadying hand on your shoulder.
      others: $n puts a steadying hand on $N's shoulder.
    self:
      actor: You tell yourself that it could be worse.
      others: $n tells $mself that it could be worse.
  cough:
    alone:
      actor: You cough.
      others: $n coughs into $s sleeve.
    target:
      actor: You cough pointedly at $N.
      target: $n coughs pointedly at you.
      others: $n coughs pointedly at $N.
  cry:
    alone:
      actor: You burst into tears.
      others: $n bursts into tears.
  dance:
    alone:
      actor: You dance a few steps.
      others: $n dances a few steps.
    target:
      actor: You whirl $N once around.
      target: $n whirls you once around.
      others: $n whirls $N once around.
  frown:
    alone:
      actor: You frown.
      others: $n frowns.
    target:
      actor: You frown at $N.
      target: $n frowns at you.
      others: $n frowns at $N.
    self:
      actor: You expected better of yourself.
      others: $n looks cross with $mself.
  gasp:
    alone:
      actor: You gasp.
      others: $n gasps.
    target:
      actor: You stare at $N, and gasp.
      target: $n stares at you, and gasps.
      others: $n stares at $N, and gasps.
  glare:
    alone:
      actor: You glare at everything.
      others: $n glares at everything.
    target:
      actor: You glare at $N.
      target: $n glares at you.
      others: $n glares at $N.
  grin:
    alone:
      actor: You grin.
      others: $n grins.
    target:
      actor: You grin at $N.
      target: $n grins at you.
      others: $n grins at $N.
    self:
      actor: You grin to yourself.
      others: $n grins to $mself.
  groan:
    alone:
      actor: You groan.
      others: $n groans.
    target:
      actor: You groan at $N.
      target: $n groans at you.
      others: $n groans at $N.
  hug:
    target:
      actor: You hug $N.
      target: $n hugs you.
      others: $n hugs $N.
    self:
      actor: You wrap your arms around yourself.
      others: $n wraps $s arms around $mself.
  jump:
    alone:
      actor: You jump on the spot.
      others: $n jumps on the spot.
  kneel:
    alone:
      actor: You kneel.
      others: $n kneels.
    target:
      actor: You kneel before $N.
      target: $n kneels before you.
      others: $n kneels before $N.
  laugh:
    alone:
      actor: You laugh.
      others: $n laughs.
    target:
      actor: You laugh with $N.
      target: $n laughs with you.
      others: $n laughs with $N.
    self:
      actor: You laugh at yourself.
      others: $n laughs at $mself.
  nod:
    alone:
      actor: You nod.
      others: $n nods.
    target:
      actor: You nod to $N.
      target: $n nods to you.
      others: $n nods to $N.
    self:
      actor: You nod to yourself.
      others: $n nods to $mself.
  pat:
    target:
      actor: You give $N a pat.
      target: $n gives you a pat.
      others: $n gives $N a pat.
  poke:
    target:
      actor: You poke $N.
      target: $n pokes you.
      others: $n pokes $N.
    self:
      actor: You poke yourself. You are awake.
      others: $n pokes $mself, just to be sure.
  ponder:
    alone:
      actor: You ponder.
      others: $n rubs $s chin, deep in thought.
    target:
      actor: You give $N a thoughtful look.
      target: $n gives you a thoughtful look.
      others: $n gives $N a thoughtful look.
  rest:
    alone:
      actor: You rest for a moment.
      others: $n rests for a moment.
  salute:
    alone:
      actor: You salute.
      others: $n salutes.
    target:
      actor: You salute $N.
      target: $n salutes you.
      others: $n salutes $N.
  shrug:
    alone:
      actor: You shrug.
      others: $n shrugs.
    target:
      actor: You answer $N with a shrug.
      target: $n answers you with a shrug.
      others: $n answers $N with a shrug.
  sigh:
    alone:
      actor: You sigh.
      others: $n sighs.
    target:
      actor: You look at $N, and sigh.
      target: $n looks at you, and sighs.
      others: $n looks at $N, and sighs.
  sing:
    alone:
      actor: You sing a verse.
      others: $n sings a verse.
    target:
      actor: You sing to $N.
      target: $n sings to you.
      others: $n sings to $N.
  sit:
    alone:
      actor: You sit down.
      others: $n sits down.
    target:
      actor: You sit down beside $N.
      target: $n sits down beside you.
      others: $n sits down beside $N.
  sleep:
    alone:
      actor: You doze for a moment.
      others: $n dozes for a moment.
  smile:
    alone:
      actor: You smile.
      others: $n smiles.
    target:
      actor: You smile at $N.
      target: $n smiles at you.
      others: $n smiles at $N.
    self:
      actor: You smile to yourself.
      others: $n smiles to $mself.
  stand:
    alone:
      actor: You stand up.
      others: $n stands up.
  thank:
    alone:
      actor: You thank everyone.
      others: $n thanks everyone.
    target:
      actor: You thank $N.
      target: $n thanks you.
      others: $n thanks $N.
    self:
      actor: You thank yourself, since nobody else will.
      others: $n thanks $mself.
  wave:
    alone:
      actor: You wave.
      others: $n waves.
    target:
      actor: You wave to $N.
      target: $n waves to you.
      others: $n waves to $N.
  wink:
    alone:
      actor: You wink.
      others: $n winks.
    target:
      actor: You wink at $N.
      target: $n winks at you.
      others: $n winks at $N.
  yawn:
    alone:
      actor: You yawn.
      others: $n hides a yawn behind $s hand.
    target:
      actor: You yawn at $N.
      target: $n yawns at you.
      others: $n yawns at $N.
