import { capitalise, clip, defineViews, lines, markup, span, table, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";

/** A member of a party, as one viewer knows them. It is also what `Char.Party` lists. */
export interface MemberRow {
  name: string;
  leader: boolean;
  you: boolean;
  /** In the viewer's room. */
  here: boolean;
  /** False while their link is down. */
  linked: boolean;
  /** The name of their room. */
  place?: string | undefined;
  level?: number | undefined;
  hp?: number | undefined;
  maxhp?: number | undefined;
}

const command = (line: string) => markup`"<command command="${line}">${line}</command>"`;
const player = (name: string) => span("player", capitalise(name));
const said = (who: Text, text: string): Text => [
  span("channel", "[party]"),
  " ",
  who,
  ": ",
  span("speech", text),
];
const row = ({ name, leader, you, here, linked, place, level, hp, maxhp }: MemberRow): Text[] => [
  [player(name), leader ? " (leader)" : ""],
  level === undefined ? "" : `level ${level}`,
  hp === undefined ? "" : `${hp}/${maxhp} health`,
  [here && !you ? "here" : (place ?? ""), linked ? "" : span("dim", " (link lost)")],
];

export const partyViews = defineViews("parties", {
  youFollow: (leader: Character) => markup`You now follow ${nameOf(leader)}.`,
  followsYou: (follower: Character) => markup`${nameOf(follower, true)} now follows you.`,
  youStopFollowing: (leader: Character | undefined) =>
    leader ? markup`You stop following ${nameOf(leader)}.` : "You stop following.",
  stopsFollowing: (follower: Character) => markup`${nameOf(follower, true)} stops following you.`,
  youGoAfter: (leader: Character) => markup`You follow ${nameOf(leader)}.`,
  notFollowing: () => "You are not following anyone.",
  alreadyFollowing: (leader: Character) => markup`You already follow ${nameOf(leader)}.`,
  wouldCircle: (leader: Character) =>
    markup`${nameOf(leader, true)} is already behind you. You would go round in circles.`,
  unwanted: (leader: Character) => markup`${nameOf(leader, true)} does not want to be followed.`,
  notYourFollower: (who: Character) => markup`${nameOf(who, true)} is not following you.`,
  gone: () => "They are not here.",

  noParty: () => markup`You are not in a party. Start one with "party invite" and a player's name.`,
  members: (rows: readonly MemberRow[]) =>
    lines(span("heading", "Your party"), table(rows.map(row))),
  notOnline: (typed: string) => `Nobody called "${clip(typed)}" is playing.`,
  inviteYourself: () => "You need no invitation to your own company.",
  alreadyMember: (name: string) => markup`${player(name)} is already in your party.`,
  inAnotherParty: (name: string) => markup`${player(name)} is in another party.`,
  alreadyInvited: (name: string) => markup`You have already invited ${player(name)}.`,
  full: (most: number) => `The party is full: it holds ${most}.`,
  youInvite: (name: string) => markup`You invite ${player(name)} to your party.`,
  invitesYou: (name: string) =>
    markup`${player(name)} invites you to a party. Type ${command("party accept")} or ${command("party decline")}.`,
  noInvitation: () => "You have no such invitation.",
  leaveFirst: () => markup`You are in a party already. First type ${command("party leave")}.`,
  youDecline: (name: string) => markup`You decline ${player(name)}'s invitation.`,
  declines: (name: string) => markup`${player(name)} declines your invitation.`,
  youJoin: () => markup`You join the party. Type ${command("party")} to see who is in it.`,
  joins: (name: string) => markup`${player(name)} joins the party.`,
  youLeave: () => "You leave the party.",
  leaves: (name: string) => markup`${player(name)} leaves the party.`,
  youAreRemoved: () => "You have been removed from the party.",
  isRemoved: (name: string) => markup`${player(name)} has been removed from the party.`,
  youAreLast: () => "Nobody else is left, so the party is over.",
  notLeader: () => "Only the party's leader can do that.",
  notMember: (typed: string) => `Nobody else in your party is called "${clip(typed)}".`,

  nothingToSay: () => "Say what?",
  /** `name` is undefined if the listener does not perceive the speaker. */
  says: (name: string | undefined, text: string) => said(player(name ?? "someone"), text),

  assistYourself: () => "You are doing all that you can.",
  notFighting: (who: Character) => markup`${nameOf(who, true)} is not fighting.`,
  nobodyToAssist: () => "Nobody in your party is fighting here.",
  fightingYou: (who: Character) => markup`${nameOf(who, true)} is fighting you!`,
  foeUnseen: (who: Character) => markup`You cannot see whom ${nameOf(who)} is fighting.`,
  youAssist: (who: Character) => markup`You go to the aid of ${nameOf(who)}.`,
  assistsYou: (helper: Character) => markup`${nameOf(helper, true)} comes to your aid.`,
});
