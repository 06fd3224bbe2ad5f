# yaml-language-server: $schema=../../config/schemas/zone.json
#
#                            (the moor)
#                                |
#                              gate --- ropewalk
#                                |
#                     inn ----- lane --- chapel       the inn has a loft and a cellar,
#                                |                    the chapel a stair and a belfry
#   smokehouse --- market --- square --- chandlery
#                     |          |
#        light ---- mole ----- quay --- slipway --- causeway --- holm
#
# Who shows what in a brain (docs/brains.md explains them):
#
#   Harbourmaster Quill  first, conditional, enters, cooldown with per, carries, quests/done
#   Wick                 given, give a new item, not, quests/active, an event's data
#   Dorcas               greets, idles, answers; random with weights, delay, told, tell
#   the parrot           a pattern's captures, remember with an expiry, memory, forget
#   the cat              wander, raise as an idle loop, chance, self, null
#   Mother Samphire      memory equals, differs and unset; hears with toMe
#   Nan Gurnard          sequence, give back what was given, say one of several
#   Pell, Bosun Hale     command, and the shared tree "hailed"
#   moor.yaml            the hare: flee. Fly: walk
#   cave.yaml            the bat: wanders. The crabs: combat/fighting, wounded, attack and flee.
#                        The Commodore: skills/use, cooldown with do
#
# NPCs write a command in capitals, and only behind a `command` node if its plugin may be off.
# Nobody on the way from the quay to the belfry or the moor acts by the clock or the dice, so
# that first-steps.transcript plays the same in real time.
zone: harbour
name: Saltmere
reset: 45000 # soon, since every newcomer wants the rope
graveyard: chapel
sky: { climate: coastal, quiet: true }

rooms:
  quay:
    name: Salt Quay
    description: >
      Herring <feature>boats</feature> nudge the wall, tied up on a perfectly good day. Out at sea
      stands a bank of <feature>fog</feature>. The town climbs away to the north.
    features:
      boats:
        keywords: [boat, herring, wall]
        description: >
          The Patience, the Second Thought and the Kindly Aunt. A gull has had time to nest in the Aunt.
      fog:
        keywords: [sea, bank]
        description: It comes in every evening, and it looks as if it could be early.
    exits: { north: square, east: slipway, west: mole }
    items: [notice, rope]
    hint: >
      The town needs that rope. Type "<command command="get rope">get rope</command>", and then
      "<command command="north">north</command>".
    environment: city
    noNpcs: true
    safe: true

  square:
    name: Capstan Square
    description: >
      Cobbles slope to an old <feature>capstan</feature> that serves the town as bench and
      parliament. Above the roofs to the north stands the chapel <feature>tower</feature>. The
      market is west, the chandlery east.
    features:
      capstan: Generations have carved their initials in it. Someone has corrected the spelling.
      tower:
        keywords: [chapel, roofs]
        description: You can see the bell from here. Jackdaws are sitting on it, quite at ease.
    exits: { north: lane, east: chandlery, south: quay, west: market }
    items: [board]
    npcs: [quill]
    environment: city
    noNpcs: true

  lane:
    name: Kipper Lane
    description: >
      The houses lean so close that they share a <feature>washing</feature> line. An inn's
      <feature>sign</feature> creaks to the west, the chapel porch is east, and the lane climbs
      north to the gate.
    features:
      washing:
        keywords: [line, houses]
        description: Three shirts, five socks and a haddock.
      sign:
        keywords: [inn]
        description: The Three Herrings. There are two on the board; the painter was paid in advance.
    exits: { north: gate, east: chapel, south: square, west: inn }
    environment: city
    noNpcs: true

  chapel:
    name: Chapel of the Drowned
    description: >
      Little <feature>ships</feature> hang from the rafters, turning in the warmth of the
      <feature>candles</feature>. Three steps go up to the low door of the tower.
    features:
      ships:
        keywords: [ship, rafters]
        description: One for each boat that never came home. None is newer than the bell.
      candles:
        keywords: [candle]
        description: Fish tallow. The devout learn to breathe through their mouths.
      bell: It is at the top of the tower.
    exits:
      west: lane
      up: { to: stair, door: { name: tower door, state: locked, key: tower-key } }
    npcs: [wick]
    hint: >
      To hand something over, type "<command command="give rope to wick">give rope to wick</command>".
    environment: indoors
    indoors: true
    safe: true

  stair:
    name: Tower Stair
    description: >
      The steps wind up in the dark, each worn to a dish. Odd <feature>tracks</feature> have dried
      white on them.
    features:
      tracks:
        keywords: [steps, prints]
        description: Rows of salty dots, eight to a set. Whatever made them took the stairs sideways.
    exits: { up: belfry, down: chapel }
    environment: indoors
    indoors: true

  belfry:
    name: Belfry
    description: >
      Wind pours through the <feature>louvres</feature>. The stump of the old rope dangles from the
      <feature>wheel</feature>.
    features:
      louvres:
        keywords: [view, louvre, wind]
        description: >
          North of the gate a white path crosses the moor, turns east at a fingerpost, and stops
          at the cliff. Something has been dragged along it.
      wheel:
        keywords: [stump, old]
        description: The rope did not rot. It was snipped, in one go, by something with no need of scissors.
    exits: { down: stair }
    items: [bell]
    hint: You have come all this way, so type "<command command="ring bell">ring bell</command>".
    environment: indoors
    indoors: true

  gate:
    name: Moor Gate
    description: >
      Two whale <feature>ribs</feature> make an arch in the town wall, and the moor begins on the
      other side. A long shed runs off to the east.
    features:
      ribs:
        keywords: [whale, arch, rib, wall]
        description: A chip of pink shell is caught low on each. Something wide squeezed through.
    exits: { north: "moor:4,5", east: ropewalk, south: lane }
    hint: Type "<command command="map">map</command>" to see how the land lies.
    environment: city
    noNpcs: true

  ropewalk:
    name: The Ropewalk
    description: >
      A shed two hundred paces long and four wide, golden with hemp <feature>dust</feature>. With
      no boats to rig, the near end has become a drill yard.
    features:
      dust:
        keywords: [hemp]
        description: 'A finger has written in it: "The bosun is a softy." A larger one has added: "Laps."'
    exits: { west: gate }
    items: [dummy]
    npcs: [hale]
    environment: indoors
    indoors: true

  chandlery:
    name: Pell's Chandlery
    description: >
      It smells of tar and cheese. The <feature>shelves</feature> go up out of sight, and a stuffed
      <feature>pike</feature> watches the till.
    features:
      shelves:
        keywords: [shelf, drawers]
        description: The drawers are labelled Hooks, Other Hooks, Not Hooks and Ask.
      pike:
        keywords: [till]
        description: 'The card under it reads: "Asked for credit."'
    exits: { west: square }
    npcs: [pell]
    environment: indoors
    indoors: true

  inn:
    name: The Three Herrings
    description: >
      A driftwood <feature>fire</feature> burns blue and green. Idle crews have worn the
      <feature>dice</feature> nearly round. A ladder goes up to the loft, and there is a trapdoor
      behind the bar.
    features:
      fire:
        keywords: [driftwood]
        description: The salt colours it. One log still has part of a boat's name on it.
      dice:
        keywords: [crews, bar]
        description: Dorcas will throw against anyone who says "dice". The stake is a mug of ale.
    exits:
      east: lane
      up: loft
      down: { to: cellar, door: { name: trapdoor } }
    npcs: [dorcas, parrot]
    environment: indoors
    indoors: true
    safe: true

  loft:
    name: Net Loft
    description: >
      <feature>Hammocks</feature> hang between the beams, for guests who were not going to manage
      the walk home.
    features:
      hammocks:
        keywords: [hammock, beams]
        description: Old herring nets. Regulars can be told by the pattern on their cheeks.
    exits: { down: inn }
    items: [{ item: sea-chest, contents: [logbook, cap] }]
    hint: >
      Try "<command command="open chest">open chest</command>", and then
      "<command command="look in chest">look in chest</command>".
    environment: indoors
    indoors: true

  cellar:
    name: Inn Cellar
    description: >
      There are more <feature>casks</feature> here than ever passed the customs house. High in the
      wall gapes a <feature>chute</feature>, with a mattress under it.
    features:
      casks:
        keywords: [cask]
        description: All are marked VINEGAR. The vinegar is twelve years old, and goes well with a cigar.
      chute:
        keywords: [mattress]
        description: Polished like glass, and far too steep to climb. It breathes out cold sea air.
    exits: { up: inn }
    environment: indoors
    indoors: true

  market:
    name: Fish Market
    description: >
      Twelve marble <feature>slabs</feature> lie scrubbed and bare under a patched awning. Smoke
      leaks from a shed to the west, and steps go south to the mole.
    features:
      slabs:
        keywords: [slab, marble, awning]
        description: Not quite bare. The last has one whelk on it, with a price that keeps going up.
    exits: { east: square, south: mole, west: smokehouse }
    npcs: [nan, cat]
    environment: city

  smokehouse:
    name: Smokehouse
    description: >
      Oak chips smoulder in a pit. The <feature>rods</feature> overhead, which should be sagging with
      fish, are as bare as a winter hedge.
    features:
      rods:
        keywords: [rod, pit, fish]
        description: Black with a century of smoke. The lowest has claw marks, just out of a cat's reach.
    exits: { east: market }
    items: [{ item: kipper, count: 2 }]
    environment: indoors
    indoors: true

  mole:
    name: The Mole
    description: >
      A granite arm curls west round the harbour. Lobster <feature>pots</feature> are stacked in
      the lee of it, by the steps that go north to the market.
    features:
      pots:
        keywords: [pot, lobster]
        description: Every one has been cut open from the outside. It looks like a rescue.
    exits: { north: market, east: quay, west: light }
    environment: city

  light:
    name: Harbour Light
    description: >
      The mole ends at an iron <feature>lamp</feature>, which is no more use in fog than a candle
      in porridge. There is water on three sides, and <feature>seals</feature> in it.
    features:
      lamp:
        keywords: [light]
        description: The glass is spotless. The keeper has had a lot of time lately.
      seals:
        keywords: [seal, water]
        description: Two wet heads look back. You have the feeling that they came to see you.
    exits: { east: mole }
    items: [spyglass]
    environment: city

  slipway:
    name: Slipway
    description: >
      Green stones run down to the sand. A causeway goes east from here to a hump of an island,
      past a painted <feature>board</feature>.
    features:
      board:
        keywords: [sign]
        description: >
          "THE CAUSEWAY FLOODS. Yes, even for you." The <command command="tide">tide</command> is
          chalked up below.
    exits: { east: causeway, west: quay }
    hint: Type "<command command="tide">tide</command>" before you cross.
    environment: city

  causeway:
    name: The Causeway
    description: >
      A line of slippery flagstones crosses the sands, marked by tall <feature>poles</feature>.
      This is no place to stand and think.
    features:
      poles:
        keywords: [pole]
        description: There is seaweed on them, well above your head.
    exits: { east: holm, west: slipway }
    floodsTo: slipway # read by game/plugins/tides
    environment: water

  holm:
    name: Gull Holm
    description: >
      An acre of sea pinks, with an upturned <feature>hull</feature> for a house. A
      <feature>coracle</feature> lies ready for visitors who have outstayed the tide.
    features:
      hull:
        keywords: [house]
        description: It has a chimney, a doormat, and barnacles on the roof.
      coracle: It is on a long string, so that its owner can haul it back.
    exits:
      west: causeway
      row coracle: { to: slipway, description: It goes to the slipway at any tide. }
    npcs: [samphire]
    environment: field

items:
  rope:
    name: coil of rope
    description: Ten fathoms of good hemp, about the height of a chapel tower.
    price: 1
  board:
    name: parish board
    keywords: [notes]
    fixed: true
    line: The parish board leans by the capstan.
    description: Anyone may pin a note here, and anyone may correct its spelling.
    board: true
  notice:
    name: notice
    keywords: [post]
    fixed: true
    line: A notice is nailed to a post.
    description: &notice >
      "No boat sails until the fog bell is mended. Willing hands to see me in the square. Bring
      rope. Quill, Harbourmaster."
    verbs: { read: *notice }
  tower-key:
    name: tower key
    keywords: [iron]
    description: As long as your hand. Wick has them made by the dozen.
    lasts: 60000
  bell:
    name: Old Margery
    keywords: [bell]
    fixed: true
    line: Old Margery, the fog bell, fills most of the room.
    description: >
      Half a ton of green bronze, lettered I CALL THEM HOME. You put your head underneath. There
      is a hook, and no clapper on it.
    verbs:
      ring: &ring
        text: >
          You put your shoulder to the wheel. Half a ton of bronze swings over and makes no sound
          at all. The clapper is gone! The harbourmaster should hear of this.
        others: swings the great bell, in perfect silence.
      pull: *ring
  dummy:
    name: straw dummy
    fixed: true
    line: A straw dummy hangs from a beam, in an exciseman's hat.
    description: It has been killed several times a day for years, and keeps cheerful.
    verbs:
      punch:
        text: You land a beauty. The dummy swings away, thinks it over, and comes back at your ear.
        others: punches the dummy, and loses on points.
  spyglass:
    name: brass spyglass
    keywords: [glass, telescope]
    fixed: true
    line: A brass spyglass is bolted to the rail.
    description: You could <command command="peer">peer</command> through it.
    verbs:
      peer:
        text: >
          Far up the coast there is a black hole at the foot of the cliff. In front of it something
          large and pink is polishing a spoon.
        others: squints through the spyglass.
  sea-chest:
    name: sea chest
    fixed: true
    description: The initials on the lid have been changed three times.
    container: { state: closed }
  logbook:
    name: smuggler's logbook
    keywords: [book, log]
    description: Swollen with damp, but you could <command command="read">read</command> it.
    verbs:
      read: >
        "Tuesday, forty casks. Wednesday, crab. Thursday, crab again, bigger. Leaving the trade.
        Have told nobody of the grotto but the parrot, who will never repeat a secret."
  cap:
    name: knitted cap
    keywords: [hat]
    description: Oiled wool, thick enough to stand up by itself.
    slot: head
    modifiers: { armour: 2 }
    price: 4
  kipper:
    name: kipper
    keywords: [fish]
    description: Flat, brown, and of great interest to cats.
    use: { verb: eat, text: "It is mostly bones, and delicious.", restore: { hp: 1d4+2 } }
    price: 1
  ale:
    name: mug of ale
    description: Dark, with a faint note of herring.
    use: { verb: drink, text: It grows on you., restore: { sp: 10 } }
  sea-glass:
    name: piece of sea glass
    description: Blue, and worn as smooth as a lozenge. It has been under a cat.
    price: 10
  hagstone:
    name: hagstone
    keywords: [stone]
    description: A grey pebble with a hole through it. Seen that way, everything looks a bit more hopeful.
    slot: neck
    modifiers: { evasion: 3 }
  cutlass:
    name: cutlass
    keywords: [sword]
    description: One careful owner, and then several others.
    slot: weapon
    damage: 1d6+1
    damageType: slash
    price: 22
  jerkin:
    name: tarred jerkin
    description: It keeps out rain, claws and company.
    slot: body
    modifiers: { armour: 10 }
    price: 14
  tonic:
    name: bottle of tonic
    description: '"Pell''s Patent Reviver. For wounds, chills and stubborn paint."'
    use: { verb: drink, text: Your ears pop., restore: { hp: 2d6+8 } }
    price: 6
  handbell:
    name: Young Margery
    keywords: [handbell, bell]
    description: A handbell, cast from what was left in the ladle when the great one was poured.
    slot: held
    modifiers: { accuracy: 2, wisdom: 1 }
    verbs:
      ring:
        text: One clear note. Down in the harbour, somebody cheers.
        others: rings a small, sweet handbell.

trees:
  # Any way of opening a conversation. `talk` comes with quests; without them it never happens.
  hailed:
    - event: { topic: talk, toMe: true }
    - hears: hello|hi|hey|ahoy|greetings|good (morning|day|evening)

npcs:
  quill:
    name: Harbourmaster Quill
    keywords: [harbormaster, woman]
    line: Harbourmaster Quill stands on the capstan, frowning at the weather.
    description: A small woman in a large coat. She has never lost a boat or an argument.
    brain:
      - conditional:
          - enters: player
          - quests/done: tongue
          - cooldown: { for: 600000, per: "${character.id}" }
          - say: I heard her, ${character.name}. So did every boat in the harbour. Well done.
      - conditional:
          - enters: player
          - carries: rope
          - not: { quests/active: rope }
          - not: { quests/done: rope }
          - cooldown: { for: 600000, per: "${character.id}" }
          - first:
              - conditional:
                  - command: talk
                  - say: Rope! With a person attached. TALK to me, ${character.name}.
              - say: Rope! Wick wants that, ${character.name}. The chapel is north, then east.
      # What is said just after `talk` is an answer to her question, and has its reply already.
      - conditional:
          - event: { topic: talk, toMe: true }
          - remember: { key: "asking ${character.id}", for: 30000 }
      - conditional:
          - hears: ^(i will|why do|what does|and what|point me|who is)
          - memory: "asking ${character.id}"
      - conditional:
          - hears: clapper|tongue|crab*|cave|thief|stole*|gone|missing
          - say: >-
              Whatever took it went over the moor. North through the gate, east at the fingerpost,
              and down the cliff.
      - conditional:
          - first: [{ tree: hailed }, { hears: what|why|bell|fog|boat*|help|work|job|rope }]
          - say: >-
              In fog the boats steer home by the chapel bell, and on Tuesday night somebody cut its
              rope. Wick the sexton needs a new one. North, then east.

  wick:
    name: Wick
    keywords: [sexton, man]
    line: Wick the sexton is scraping wax off a pew.
    description: Long, pale and slightly bent at the top. Forty years under a bell have left him rather loud.
    brain:
      - conditional:
          - given: rope
          - remember: { key: "busy with ${character.id}", for: 1000 }
          - first: [{ carries: tower-key }, { give: { item: tower-key, new: true } }]
          - say: Good hemp! Have a look at her for me, will you? UNLOCK DOOR, OPEN DOOR, and UP you go.
      - conditional:
          - given: "cave:clapper"
          - emote: takes the stairs three at a time. BONNNG. Dust sifts down. BONNNG. He comes back weeping.
          - say: That crab will have it off her again by morning, mind. But wasn't she lovely?
      - conditional:
          - event: { topic: talk, toMe: true }
          - not: { quests/active: rope }
          - not: { quests/done: rope }
          - say: Is it about rope? The harbourmaster has to sign for it. See her in the square first.
      - conditional:
          - first:
              - hears: key
              - conditional: [{ event: { topic: talk, toMe: true } }, { quests/active: rope }]
          - not: { memory: "busy with ${character.id}" }
          - not: { carries: tower-key }
          - say: The key? Here. I get them by the dozen.
          - give: { item: tower-key, new: true }
      - conditional:
          - event: { topic: door, data: { verb: open } }
          - cooldown: 60000
          - say: Mind the ninth step! There isn't one.
      - conditional:
          - hears: clapper|tongue|gone|missing
          - say: Her tongue? Stolen? Follow it over the moor and bring it to me, I beg you.
      - conditional:
          - hears: hello|hi|bell|rope|door|tower|margery
          - first:
              - conditional:
                  [{ carries: tower-key }, { say: "Old Margery, she's called. Top of the stairs." }]
              - conditional: [{ carries: rope }, { say: "Speak up! Is that rope for me?" }]
              - say: Speak up! It's rope I need. There is always a coil on the quay.
      - conditional:
          - given
          - say: Kind, but no use to a bell.
          - give: ${data.id}

  pell:
    name: Pell
    keywords: [chandler, man]
    line: Pell the chandler is counting nails.
    description: He has a pencil behind each ear, and knows what your boots cost.
    brain:
      conditional:
        - tree: hailed
        - not: { conditional: [{ event: talk }, { quests/active: tongue }] }
        - first:
            - conditional:
                - command: buy
                - say: LIST shows what I have, and BUY makes it yours. I might let you SELL me things, too.
            - say: Closed for stocktaking. Four thousand and six. Four thousand and... oh, bother.

  hale:
    name: Bosun Hale
    keywords: [woman, trainer]
    line: Bosun Hale is splicing a cable with her bare hands.
    description: She is built like a bollard, and her tattoos have tattoos.
    teaches: [lunge, bash]
    brain:
      - conditional:
          - event: { topic: use, data: { verb: punch } }
          - say: [Thumb outside the fist., "Better. It only hit you once."]
      - conditional:
          - tree: hailed
          - not: { conditional: [{ event: talk }, { quests/active: tongue }] }
          - first:
              - conditional:
                  - command: learn
                  - say: LEARN shows what I teach. You pay in experience, like everyone.
              - say: Come to get fit? PUNCH DUMMY, and we'll see who wins.

  dorcas:
    name: Dorcas
    keywords: [landlady, innkeeper, woman]
    line: Dorcas is behind the bar, and in charge of everything in front of it.
    description: She can carry nine mugs, or two fishermen.
    greets: Come in, ${character.name}. SAY DICE if you feel lucky, or SAY NEWS if you don't.
    idles: [breathes on a mug and polishes it., moves a sleeping fisherman to wipe under him.]
    answers:
      news|gossip|rumour*|rumor*:
        - My spoons have gone. So has every bright thing in town that was kept below knee height.
        - Mother Samphire has a prize for whoever answers her riddle. East of the quay, if the tide lets you.
        - The lodger left his chest in the loft. And that bird, who knows more than he should.
      ale|beer|drink: Nobody has earned a penny since the bell went, so we play for it. SAY DICE.
      cellar|vinegar|cask*|smuggl*: It's vinegar. We are very fond of chips.
      hello|hi: Hello yourself, my duck.
    brain:
      - conditional:
          - event: { topic: talk, toMe: true }
          - say: Talk? I do little else. SAY NEWS.
      - conditional:
          - told: <anything>
          - tell: No secrets in here, my duck. The parrot reads lips.
      - conditional:
          - hears: dice
          - cooldown: 4000
          - emote: rattles the cup and slams it down.
          - random:
              - say: [Sixes. The house thanks you., "Eleven to your four. Again?"]
                delay: 1500
                weight: 2
              - conditional:
                  - say: Ones! Who has been at these dice?
                    delay: 1500
                  - give: { item: ale, new: true }

  parrot:
    name: parrot
    keywords: [bird, polly]
    line: A grey parrot sidles along the mantelpiece.
    description: >
      He has the eye of a retired criminal. Say "polly" and a few words, and he will have them by
      heart.
    brain:
      - conditional:
          - hears: secret*|grotto|treasure
          - say: Never tell! Never tell! Part the weed in the gallery! Oh, what a giveaway.
            delay: [500, 1200]
      - conditional:
          - hears: hush|quiet|shut up
          - forget: phrase
          - emote: puts his head under his wing.
      - conditional:
          - hears: ^polly <phrase>
          - remember: { key: phrase, value: "${match.phrase}", for: 600000 }
          - say: Awk! ${match.phrase}!
            delay: [500, 1200]
      - conditional:
          - enters: player
          - memory: phrase
          - cooldown: 20000
          - say: Awk! ${memory.phrase}!
            delay: 2000

  nan:
    name: Nan Gurnard
    keywords: [fishwife, woman]
    line: Nan Gurnard is sharpening a knife, with nothing to use it on.
    description: Her voice was trained against gales. The knife has been honed down to a sort of wire.
    brain:
      - conditional:
          - given
          - sequence:
              - emote: sniffs it, as one who knows.
              - conditional: [{ given: kipper }, { say: "That's mine already! Try it on the cat." }]
              - conditional: [{ not: { given: kipper } }, { say: Not fish. }]
              - give: ${data.id}
      - conditional:
          - first: [{ tree: hailed }, { hears: fish|whelk|cat }]
          - say:
              - No bell, no boats. No boats, no fish. The whelk is spoken for.
              - That cat hoards things. She'd part with one for a kipper, and I'm not watching the smokehouse.

  cat:
    name: ginger cat
    description: She has one and a half ears, and is sitting on something blue.
    brain:
      - conditional:
          - given: kipper
          - emote: makes the kipper vanish, and pats something across the ground in payment.
          - give: { item: sea-glass, new: true }
      - conditional:
          - given
          - give: ${data.id}
      - conditional:
          - event: { topic: [spawn, prowl] }
          - raise: prowl
            delay: [30000, 60000]
          - first: [{ conditional: [{ event: prowl }, wander] }, null]
      - conditional:
          - enters: npc
          - chance: 0.5
          - emote: sits down as if she had been here all along.
        self: true
      - conditional:
          - enters: player
          - carries: kipper
          - emote: has always loved ${character.name}, and would like that to be known.
            delay: 800

  samphire:
    name: Mother Samphire
    keywords: [hermit, woman]
    line: Mother Samphire sits on her doorstep, knitting with seaweed.
    description: She came here for the solitude, and is dying for someone to tell about it.
    brain:
      - conditional:
          - first: [{ enters: player }, { tree: hailed }, { hears: riddle }]
          - memory: { key: "${character.id}", differs: solved }
          - remember: { key: "${character.id}", value: asked }
          - say: >-
              A riddle! Twice a day I come to your door, and never once come in. I take your
              footprints when I go. SAY what I am.
            delay: 700
      - conditional:
          - hears: tide*|sea
          - memory: { key: "${character.id}", equals: asked }
          - remember: { key: "${character.id}", value: solved }
          - say: The tide! I must get a second riddle.
          - give: { item: hagstone, new: true }
      - conditional:
          - hears: <guess>
          - memory: { key: "${character.id}", equals: asked }
          - say:
              [
                No. You walked over its bed to get here.,
                No. Stand on the causeway and it will come to you.,
              ]
      - conditional:
          - hears: <words>
          - memory: { key: "${character.id}", unset: true }
          - say: Bless me, how long have you been there? Ask me for my riddle.
      - conditional:
          - first: [{ tree: hailed }, { hears: { pattern: <words>, toMe: true } }]
          - say: Hush, dear. I am being a hermit.

shops:
  chandlery:
    keeper: pell
    stock: [cutlass, jerkin, tonic, rope]

quests:
  rope:
    name: A Rope for the Bell
    giver: quill
    summary: The fog bell has lost its rope, and no boat can sail until it rings.
    dialogue:
      start:
        text: Thirty boats idle, for want of a bell rope. Will you run one up to the chapel?
        choices:
          - &willing
            say: I will.
            accept: true
            reply: Good. Wick is the sexton. Go north, then east, and shout.
          - { say: "Why do boats need a bell?", goto: why }
          - { say: "What does it pay?", goto: pay }
          - { say: Not just now., reply: I shall be here. So will the boats. }
      why:
        text: >
          When the fog is in, you steer for the sound of Old Margery or you steer for the rocks.
          There is no third thing.
        choices: [*willing, { say: "And what does it pay?", goto: pay }]
      pay:
        text: Twenty-five coins, and I stop looking at you like this.
        choices: [*willing, { say: I will bear the look., reply: They all say that. }]
    steps:
      - give: rope
        to: wick
        text: Take a coil of rope from the quay to Wick, in the chapel.
      - { visit: belfry, text: Climb the chapel tower. }
      - talk: quill
        text: Try the bell, then talk to Harbourmaster Quill in the square.
        reply: No clapper? Then it was not mischief. It was burglary.
    reward: { xp: 100, coins: 25 }

  tongue:
    name: The Bell's Tongue
    giver: quill
    requires: [rope]
    summary: Something has dragged Old Margery's clapper across the moor, to a cave under the cliff.
    dialogue:
      start:
        text: I know only one thief who walks sideways and likes a shine. Will you get it back from him?
        choices:
          - &game
            say: Point me at him.
            accept: true
            reply: >
              Not like that. First '<command command="choose">choose</command>' what you are, so
              that I know what to put on the stone. Then see Pell, and then the bosun.
          - { say: "Who is he?", goto: who }
          - { say: I need a drink first., reply: North and west. Do not play dice with her. }
      who:
        text: The Commodore. He is a crab. He was the size of a hat when I was a girl, and nobody has told him to stop.
        choices: [*game, { say: I have just remembered an appointment. }]
    steps:
      - talk: pell
        text: Talk to Pell in the chandlery, east of the square.
        reply: >
          The Commodore? Then type '<command command="buy cutlass">buy cutlass</command>' and
          '<command command="buy jerkin">buy jerkin</command>', and
          '<command command="wear all">wear all</command>'. They do no good in a bag.
      - talk: hale
        text: Talk to Bosun Hale in the ropewalk, east of the gate at the top of the lane.
        reply: >
          Go for the joints. You had better type '<command command="learn lunge">learn lunge</command>', and use it
          whenever you have the breath. Warm up on the small ones, and
          <command command="flee">flee</command> if it goes badly.
      - visit: "cave:mouth"
        text: Find the cave. Go north to the fingerpost on the moor, east to the cliff, and down.
        reply: >
          Something clicks, a long way in. It would be wise to <command>consider</command> a crab
          before you <command>attack</command> it.
      - defeat: "cave:commodore"
        text: Defeat the Commodore, at the far end of the cave.
      - collect: "cave:clapper"
        text: Get the clapper from his dinghy.
      - give: "cave:clapper"
        to: wick
        text: Bring the clapper to Wick. The smugglers had a short way home, south of the Commodore's cabin.
        reply: Her tongue! Oh, my dear old girl. This little one is for you, and stand well back.
    reward: { xp: 250, coins: 60, items: [handbell] }
