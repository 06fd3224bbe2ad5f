import type { Context } from "runo";
import { Characters, Perception, type Character } from "runo/characters";
import { Attack, Combat } from "runo/combat";
import { Actions, Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { Assist } from "./api.ts";
import { Roster } from "./roster.ts";
import { partyViews } from "./views.ts";

/** `assist`, and a share in each kill for the members who are there. */
export function addFighting(ctx: Context): void {
  const roster = ctx.create(Roster);
  const combat = ctx.use(Combat);
  const characters = ctx.use(Characters);
  const perception = ctx.use(Perception);
  const actions = ctx.use(Actions);
  const views = ctx.use(Views).of(partyViews);

  const sees = (viewer: Character, who: Character) =>
    perception.seen(viewer, "character", who) !== undefined;
  const membersBeside = (player: Character) =>
    roster.local(roster.partyOf(player.id)).filter((each) => each.room === player.room);

  combat.addAllies((victor) => membersBeside(victor).filter(({ session }) => session));

  actions.add(Assist, {
    run(helper, { target }) {
      const friend = characters.get(target);
      if (!friend || friend.room !== helper.room || !sees(helper, friend)) return views.gone();
      if (friend === helper) return views.assistYourself();
      const foe = combat.foeOf(friend);
      if (!foe) return views.notFighting(friend);
      if (foe === helper) return views.fightingYou(friend);
      if (!sees(helper, foe)) return views.foeUnseen(friend);
      const refusal = combat.refusal(helper, foe);
      if (refusal !== undefined) return refusal;
      if (combat.foeOf(helper) !== foe) {
        characters.print(helper, views.youAssist(friend));
        characters.print(friend, views.assistsYou(helper));
      }
      // A refused attack has given its own reason.
      return actions.perform(helper, Attack, { target: foe.id }) ? undefined : "";
    },
  });

  ctx.use(Commands).add({
    pattern: "assist [who:character]",
    help: "Attack whomever someone is fighting. With no name, help a member of your party.",
    category: "fighting",
    run(conn, { who }) {
      const { character } = conn;
      const needsHelp = (each: Character) =>
        each !== character && combat.foeOf(each) && sees(character, each);
      const friend = who ?? membersBeside(character).find(needsHelp);
      if (friend) actions.perform(character, Assist, { target: friend.id });
      else conn.print(views.nobodyToAssist());
    },
  });
}
