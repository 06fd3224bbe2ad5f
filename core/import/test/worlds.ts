/** Small worlds in each format, written for these tests. */

export const ROM = `#AREA
port.are~
Gull Port~
{ 1 10} Wren    Gull Port~
3000 3099

#MOBILES
#3000
watchman guard~
the watchman~
A watchman paces the wall.
~
He has {rred{x eyes.
~
human~
AG|H 0 0 0
5 0 2d8+40 1d1+99 1d6+1 slash
7 7 7 9
0 0 0 0
stand stand male 12
0 0 medium 0
F par K
M greet 3000 100~
#3001
chandler~
the chandler~
The chandler trims a wick.
~
~
human~
AB D 0 0
20 0 2d8+40 1d1+99 1d6+1 punch
7 7 7 9
0 0 0 0
stand stand female 0
0 0 medium 0
#0

#OBJECTS
#3000
key iron~
an iron key~
An iron key lies here.~
iron~
key 0 A
0 0 0 0 0
0 1 0 P
#3001
cutlass blade~
a cutlass~
A cutlass lies here.~
steel~
weapon 0 AN
sword 2 4 slice F
3 10 40 P
A
18 2
A
20 -1
E
cutlass~
It is notched.
~
E
notches~
There are nine.
~
#3002
chest~
a sea chest~
A sea chest stands here.~
wood~
container 0 0
100 ACD 3000 10 100
0 10 0 P
#3003
tonic~
a green tonic~
A tonic stands here.~
glass~
potion 0 A
5 'cure light' 'detect magic' '' ''
0 1 25 P
#0

#ROOMS
#3000
The Café Cellar~
Barrels line the walls.
~
0 D 0
D4
~
trapdoor hatch~
1 3000 3001
S
#3001
The Temple of Tides~
   Salt has eaten the pillars of this hall, and the floor slopes gently down
towards the sea.  Someone has chalked a plan on the wall:

   +--+--+
   |  |  |
   +--+--+
~
0 D|K 0
D0
You see the quay.
~
~
0 -1 3002
D5
~
trapdoor hatch~
1 3000 3000
E
pillars pillar~
They are furred with salt.
~
H 150 M 150
S
#3002
The Quay~
Gulls quarrel over the nets.
~
0 0 1
D1
~
~
0 -1 4000
D2
~
~
0 -1 3001
D3
~
~
0 -1 9999
S
#0

#RESETS
* the wall
M 0 3000 3 3002 3	* the watchman
E 1 3001 0 16
M 0 3000 3 3002 3
M 0 3001 1 3001 1
G 1 3003 -1
O 0 3000 0 3001
O 0 3002 0 3000
P 1 3003 0 3002 2
D 0 3001 5 2
D 0 3000 4 2
S

#SHOPS
3001 5 10 0 0 0 120 40 0 23	* the chandler
0

#SPECIALS
M 3000 spec_guard
S

#MOBPROGS
#3000
say Halt!
~
#0

#HELPS
0 TIDES 'HIGH WATER'~
Type {Gwait <hours>{x to see the tide turn.
~
52 SINK~
Sinks a ship.
~
0 $~

#SOCIALS
hail 0 0
You hail the sea.
$n hails the sea.
You hail $N.
$n hails $N.
$n hails you.
$
#
#0

#$
`;

export const MERC = `#AREA	{ 5 15} Finch   The Salt Marsh~

#MOBILES
#4000
eel~
A marsh eel~
An eel coils in the mud.
~
It is all teeth.
~
1|2|32 0 -200 S
4 0 0 0d0+0 0d0+0
7 0
8 8 0
>fight_prog 20~
emote thrashes.
~
|
#0

#OBJECTS
#4000
waders~
a pair of waders~
Some waders lie here.~
~
9 0 1|64
3 0 0 0
5 60 0
A
17 -2
#0

#ROOMS
#4000
Reed Beds~
Reeds hiss in the wind.
~
40 0 2
D1
~
~
0 -1 4001
D3
~
~
0 -1 3002
S
#4001
The Sink~
The mud pulls at your feet.
~
40 1|4 6
D3
~
~
0 -1 4000
S
#0

#RESETS
M 0 4000 1 4001
O 0 4000 0 4000
R 0 4001 4
S

#MOBPROGS
M 4000 eel.prg
S

#$
`;

export const CIRCLE = {
  "zon/30.zon": `#30
Mill Town~
3000 3099 15 2
*
* Built by Linnet
*
* Mobiles
M 0 3000 1 3001 	(the miller)
G 1 3000 99 -1 	(a loaf)
R 0 3002 3001 -1
O 0 3001 1 3002
P 1 3000 99 3001
D 0 3001 0 1
S
$
`,
  "wld/30.wld": `#3001
The Temple Of Midgaard~
   Flour lies over everything.
~
30 de 0
D0
~
gate~
1 -1 3002
S
#3002
The Mill Pond~
Ripples ~ and more ripples ~ cross the pond.
~
30 0 6
D2
~
gate~
1 -1 3001
S
$
`,
  "mob/30.mob": `#3000
miller~
the miller~
The miller dusts his hands.
~
He is white from head to foot.
~
bd 0 500 E
12 8 2 2d8+100 1d6+2
30 900
8 8 1
BareHandAttack: 2
E
$
`,
  "obj/30.obj": `#3000
loaf bread~
a loaf~
A loaf lies here.~
~
19 0 1
6 0 0 0
1 10 0
#3001
sack~
a flour sack~
A sack lies here.~
~
15 0 a
50 0 -1 0
1 5 0
$
`,
  "shp/30.shp": `CircleMUD v3.0 Shop File~
#3000~
3000
-1
1.5
0.25
FOOD
LIQ CONTAINER
-1
${"%s No.~\n".repeat(7)}0
0
3000
0
3001
-1
0
28
0
0
$~
`,
};

export const TBA = {
  "world/zon/1.zon": `#1
Pipit~
@gHigh Moor@n~
100 199 30 2 d 0 0 0 1 10
M 0 100 1 100 	(a hare)
T 1 0 100 100 	(Greeting)
S
$
`,
  "world/wld/1.wld": `#100
@YThe Cairn@n~
The stones are @Rwarm@n.  Write to pipit@moor.example about it.
~
1 16 0 0 0 4
D7
~
slab~
3 -1 101
S
T 100
#101
The Barrow~
It is cold.
~
1 0 0 0 0 0
S
$~
`,
  "world/mob/1.mob": `#100
hare~
a hare~
A hare sits bolt upright.
~
~
40 0 0 0 0 0 0 0 0 E
3 19 8 0d0+30 1d2+0
0 900
8 8 0
E
T 100
$
`,
  "world/obj/1.obj": `#100
helm~
a bronze helm~
A helm lies here.~
~
9 0 0 0 0 ae 0 0 0 0 0 0 0
2 0 0 0
4 80 0 6 0
T 100
A
1 1
$~
`,
  "world/trg/1.trg": `#100
Greeting~
0 g 100
~
say Hello.
~
$~
`,
  "text/help/help.hlp": `MOOR HEATH

The moor is wide.
#0
RAZE

Razes a zone.
#34
$~
`,
  "misc/socials.new": `~whistle whistle 0 5 0 0
You whistle.
$n whistles.
You whistle at $N.
$n whistles at $N.
$n whistles at you.
No one hears.
#
#
#
#
#
#
#

$
`,
};

export const RANVIER = {
  "areas/glen/manifest.yml": `title: The Glen
metadata:
  author: Merle
`,
  "areas/glen/rooms.yml": `- id: ford
  title: The Ford
  description: The water is <b><cyan>cold</b></cyan>.
  coordinates: [0, 0, 0]
  script: ford
  npcs: ["glen:heron", { id: "glen:otter", maxLoad: 2 }]
  items: ["glen:creel"]
- id: bothy
  title: The Bothy
  description: Smoke hangs under the roof.
  coordinates: [0, 1, 0]
  doors:
    "glen:ford": { closed: true, locked: true, lockedBy: "glen:key" }
  exits:
    - { direction: loft, roomId: "glen:3" }
- id: 3
  title: The Loft
  description: Hay.
`,
  "areas/glen/items.yml": `- id: key
  name: A Bent Key
- id: trout
  name: Trout
  metadata: { sellable: { value: 4, currency: gold } }
- id: creel
  name: Creel
  type: CONTAINER
  items: ["glen:key"]
`,
  "areas/glen/npcs.yml": `- id: heron
  name: Heron
  quests: ["glen:supper"]
  metadata:
    vendor:
      items:
        "glen:trout": { cost: 9, currency: gold }
- id: otter
  name: An Otter
  level: 2
  behaviors:
    combat: true
    ranvier-wander: { interval: 30 }
    lootable:
      currencies: { gold: { min: 2, max: 5 } }
      pools: ["glen:river"]
`,
  "areas/glen/loot-pools.yml": `river:
  - "glen:trout": 50
`,
  "areas/glen/quests.yml": `- id: supper
  title: Supper
  description: Bring a trout.
  completionMessage: Gulp.
  goals:
    - { type: FetchGoal, config: { item: "glen:trout", count: 2, removeItem: true } }
  rewards:
    - { type: CurrencyReward, config: { currency: gold, amount: 6 } }
`,
};
