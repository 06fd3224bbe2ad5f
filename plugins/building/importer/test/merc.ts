/** Small worlds in the formats of ROM and Merc, written for these tests. */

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
