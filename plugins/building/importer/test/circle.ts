/** Small worlds in the formats of CircleMUD and tbaMUD, written for these tests. */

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
