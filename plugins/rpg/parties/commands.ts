import type { Context, Text } from "runo";
import { Actions, Commands, type PlayerConn } from "runo/commands";
import { Views } from "runo/sessions";
import { Follow } from "./api.ts";
import { Following } from "./following.ts";
import { Invitations } from "./invitations.ts";
import { Leaving } from "./leaving.ts";
import { MemberList } from "./member-list.ts";
import { PartyTalk } from "./talk.ts";
import { partyViews } from "./views.ts";

const category = "parties";
const reply = (conn: PlayerConn, text: Text | undefined) => text === undefined || conn.print(text);

/** The commands for following and for parties. */
export function addCommands(ctx: Context): void {
  const following = ctx.create(Following);
  const invitations = ctx.create(Invitations);
  const leaving = ctx.create(Leaving);
  const list = ctx.create(MemberList);
  const talk = ctx.create(PartyTalk);
  const commands = ctx.use(Commands);
  const actions = ctx.use(Actions);
  const views = ctx.use(Views).of(partyViews);

  commands.add({
    pattern: "follow <who:character>",
    help: "Go after someone whenever they walk out of your room.",
    category,
    run: ({ character }, { who }) => actions.perform(character, Follow, { target: who.id }),
  });
  commands.add({
    pattern: "unfollow",
    help: "Stop following.",
    category,
    run: (conn) => reply(conn, following.stop(conn.character)),
  });
  commands.add({
    pattern: "dismiss <who:character>",
    help: "Stop someone following you.\nSomeone whom you ignore cannot follow you at all.",
    category,
    run: (conn, { who }) => reply(conn, following.dismiss(conn.character, who)),
  });

  commands.add({
    pattern: "party",
    help: "See who is in your party, how they are, and where.\nMembers who are in the room share each kill's experience and quest credit.",
    category,
    run(conn) {
      const rows = list.rowsFor(conn.character);
      conn.print(rows.length > 0 ? views.members(rows) : views.noParty());
    },
  });
  commands.add({
    pattern: "party invite <name:text>",
    help: "Ask a player, anywhere in the game, to join your party.",
    category,
    run: (conn, { name }) => conn.print(invitations.invite(conn.character, name)),
  });
  commands.add({
    pattern: "party accept [name:text]",
    help: "Join the party that you were last invited to, or that player's.",
    category,
    run: (conn, { name }) => reply(conn, invitations.accept(conn.character, name)),
  });
  commands.add({
    pattern: "party decline [name:text]",
    help: "Turn down an invitation.",
    category,
    run: (conn, { name }) => conn.print(invitations.decline(conn.character, name)),
  });
  commands.add({
    pattern: "party say <message:text>",
    help: "Speak to your party, wherever its members are.",
    category,
    run: (conn, { message }) => reply(conn, talk.say(conn.character, message)),
  });
  commands.add({
    pattern: "party leave",
    help: "Leave your party. If you led it, the member who joined next leads.",
    category,
    run: (conn) => reply(conn, leaving.leave(conn.character)),
  });
  commands.add({
    pattern: "party remove <name:text>",
    help: "Put someone out of the party that you lead.",
    category,
    run: (conn, { name }) => reply(conn, leaving.remove(conn.character, name)),
  });
}
