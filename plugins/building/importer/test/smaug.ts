/** One small area in SMAUG's classic form, in SmaugFUSS's and in Envy's, written for these tests. */

export const SMAUG = `#AREA   Kiln Hill~

#VERSION 1
#AUTHOR Teal~

#RANGES
0 20 0 60
$

#FLAGS
0 10

#MOBILES
#500
potter~
the potter~
A potter kicks her wheel.
~
She is &Oclay&D to the elbows.
~
3&1 0 500 C
12 0 0 1d1+90 1d4+1
40 0
112 112 2
13 13 13 13 13 13 13
0 0 0 0 0
0 1 0 0 1 1 0
0 0 0 0 0 0 0 0
> greet_prog 50~
say Mind the pots.
~
|
#0

#OBJECTS
#500
slip flask~
a flask of slip~
A flask stands here.~
~
10 0 1
7 -1 -1 -1
1 30 3
'cure light' 'NONE' 'NONE'
#501
visor~
a kiln visor~
A visor lies here.~
~
9 0 131073
0 0 0 0 0 0
1 80 8
A
1 2
#502
crate~
a crate~
A crate stands here.~
~
15 0 0
50 0 0 0
1 0 0
#0

#ROOMS
#500
Pottery~
^bShelves &Rsag&w under jugs.
~
0 9 1
D5
~
hatch~
15 501 501
D10
~
rope~
65536 -1 501
E
jugs~
All are chipped.
~
> entry_prog 100~
mpecho A jug wobbles.
~
|
S
#501
Kiln~
It is hot.
~
0 128 13
D4
~
hatch~
7 501 500
S
#0

#RESETS
M 0 500 1 500
  G 1 500 1
O 0 502 1 501
  P 0 501 1 0
S

#SHOPS
 500   10 0 0 0 0   120 90   0 23    ; the potter
0

#REPAIRS
0

#SPECIALS
M 500 spec_cast_mage
S

#$
`;

export const FUSS = `#FUSSAREA
#AREADATA
Version      1
Name         Kiln Hill~
Author       Teal~
ResetFreq    10
#ENDAREADATA

#MOBILE
Vnum       500
Keywords   potter~
Short      the potter~
Long       A potter kicks her wheel.
~
Desc       She is &Oclay&D to the elbows.
~
Race       human~
DefPos     standing~
Specfun    spec_cast_mage~
Actflags   npc sentinel~
Stats1     500 12 0 0 40 0
ShopData   10 0 0 0 0 120 90 0 23
#MUDPROG
Progtype  greet_prog~
Arglist   50~
Comlist   say Mind the pots.
~
#ENDPROG

#ENDMOBILE

#OBJECT
Vnum     500
Keywords slip flask~
Type     potion~
Short    a flask of slip~
Long     A flask stands here.~
WFlags   take~
Values   7 -1 -1 -1 0 0
Stats    1 30 3 0 0
Spells   'cure light' 'NONE' 'NONE'
#ENDOBJECT

#OBJECT
Vnum     501
Keywords visor~
Type     armor~
Short    a kiln visor~
Long     A visor lies here.~
WFlags   take eyes~
Values   0 0 0 0 0 0
Stats    1 80 8 0 0
Affect       -1 -1 2 1 0
#ENDOBJECT

#OBJECT
Vnum     502
Keywords crate~
Type     container~
Short    a crate~
Long     A crate stands here.~
Values   50 0 0 0 0 0
Stats    1 0 0 0 0
#ENDOBJECT

#ROOM
Vnum     500
Name     Pottery~
Sector   city~
Flags    dark indoors~
Desc     ^bShelves &Rsag&w under jugs.
~
#EXIT
Direction down~
ToRoom    501
Key       501
Keywords  hatch~
Flags     isdoor closed locked secret~
#ENDEXIT

#EXIT
Direction somewhere~
ToRoom    501
Keywords  rope~
Flags     can_climb~
#ENDEXIT

Reset M 0 500 1 500
  Reset G 1 500 1
#EXDESC
ExDescKey    jugs~
ExDesc       All are chipped.
~
#ENDEXDESC

#MUDPROG
Progtype  entry_prog~
Arglist   100~
Comlist   mpecho A jug wobbles.
~
#ENDPROG

#ENDROOM

#ROOM
Vnum     501
Name     Kiln~
Sector   underground~
Flags    nomagic~
Desc     It is hot.
~
#EXIT
Direction up~
ToRoom    500
Key       501
Keywords  hatch~
Flags     isdoor closed locked~
#ENDEXIT

Reset O 0 502 1 501
  Reset P 0 501 1 502
#ENDROOM

#ENDAREA
`;

export const ENVY = `#AREADATA
Name        Salt Pans~
Author      Snipe~
End

#MOBILES
#700
raker~
a salt raker~
A raker works the pans.
~
~
1 0 0 S
10 0 0 0d0+0 0d0+0
5 0
0 Sithis Elf~ 1
#0

#NEWOBJECTS
#700
rod~
a glass rod~
A rod lies here.~
~
3 0 16385
9~ 4~ 0~ magic missile~ 0~
1 0 0
#701
arch~
a salt arch~
An arch stands here.~
~
28 0 0
0~ 0~ 0~ 0~ 701~
1 0 0
#0

#ROOMDATA
#700
Pans~
Brine dries.
~
0 16384 2
D0
~
gate~
515 -1 701
S
#701
Store~
Sacks slump.
~
0 0 0
S
#0

#GAMES
M 700 game_seven 100 10 1
S

#RESETS
M 0 700 1 700
E 0 700 0 17
O 0 701 0 700
S

#$
`;
