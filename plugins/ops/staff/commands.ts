import { describeProblem, RunoError, type Context, type Text } from "runo";
import { AccountCharacters } from "runo/accounts";
import { Characters, hasRole, type Character } from "runo/characters";
import { Commands, type Arguments } from "runo/commands";
import { Items } from "runo/items";
import { Quests } from "runo/quests";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { originalOf, resolveId, zoneOf } from "runo/world";
import { Adjusting } from "./adjusting.ts";
import { Forcing } from "./forcing.ts";
import { Inspecting } from "./inspecting.ts";
import { Invisibility } from "./invisibility.ts";
import { Loading } from "./loading.ts";
import { Moving } from "./moving.ts";
import { Naming } from "./naming.ts";
import type { Settings } from "./settings.ts";
import { Targets } from "./targets.ts";
import { staffViews } from "./views.ts";

/** The staff's commands. One whose plugin is off is left out. */
export function addCommands(ctx: Context<Settings>): void {
  const { roles } = ctx.config;
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(staffViews);
  const targets = ctx.create(Targets);
  const inspecting = ctx.create(Inspecting);
  const loading = ctx.create(Loading);
  const adjusting = ctx.create(Adjusting);
  const moving = ctx.create(Moving);
  const forcing = ctx.create(Forcing);
  const invisibility = ctx.create(Invisibility);

  /** `answer` gives what to show the staffer, or throws a `RunoError` that says why not. */
  const add = <const Pattern extends string>(
    role: string,
    pattern: Pattern,
    help: string,
    answer: (staffer: Character, args: Arguments<Pattern>) => Text | Promise<Text>,
  ) =>
    commands.add({
      pattern,
      help,
      role,
      category: "staff",
      exact: true,
      async run(conn, args) {
        try {
          conn.page(await answer(conn.character, args));
        } catch (error) {
          if (!(error instanceof RunoError)) throw error;
          for (const problem of error.problems) conn.print(describeProblem(problem));
        }
      },
    });

  add(
    roles.stat,
    "stat room|here [id:word]",
    "Show all about a room.",
    (me, { id = me.room ?? "" }) => views.findings(inspecting.room(me, targets.room(id, me.room))),
  );
  add(
    roles.stat,
    "stat [what:text]",
    "Show all about a player, online or not, or an NPC or item here, or else this room.",
    async (me, { what }) => {
      if (what === undefined)
        return views.findings(inspecting.room(me, targets.room(me.room ?? "")));
      const found = await targets.characterOrItem(me, what);
      if ("item" in found) return views.findings(inspecting.item(found.item));
      return views.findings(
        await inspecting.character(me, found.target, hasRole(me, roles.playerData)),
      );
    },
  );

  add(
    roles.transfer,
    "transfer <who:word> (to) [room:word]",
    'Bring a player, online or not, to your room. Or send them or an NPC to another: "transfer bob harbour:quay".',
    async (me, { who, room = me.room ?? "" }) =>
      moving.transfer(me, await targets.character(me, who), targets.room(room, me.room)),
  );

  if (ctx.maybe(Items))
    add(
      roles.load,
      "load [count:int] <what> for <who:word>",
      "Make an item in someone's hands, online or not.",
      async (me, { count = 1, what, who }) =>
        loading.loadFor(me, await targets.character(me, who), what, count, me.room),
    );
  add(
    roles.load,
    "load [count:int] <what:text>",
    'Make an item or an NPC, once: "load rope", "load 3 npc moor:wolf".\nUnlike "spawn", it does not change the zone\'s file.',
    (me, { count = 1, what }) => loading.loadHere(me, what, count),
  );

  add(
    roles.purge,
    "purge",
    "Destroy every NPC in this room, and every item on its floor.\nWhat the zone's file places comes back in time.",
    (me) => loading.purgeRoom(me),
  );
  add(roles.purge, "purge <npc:character>", "Destroy one NPC.", (me, { npc }) =>
    loading.purge(me, [npc], []),
  );
  if (ctx.maybe(Items))
    add(roles.purge, "purge <item:item>", "Destroy one item.", (me, { item }) =>
      loading.purge(me, [], [item]),
    );

  if (ctx.maybe(Stats))
    add(
      roles.restore,
      "restore [who:text]",
      "Fill someone's vitals and end their timed effects, online or not.",
      async (me, { who = "me" }) => adjusting.restore(me, await targets.character(me, who), null),
    );
  if (ctx.maybe(Quests))
    add(
      roles.adjust,
      "adjust <who:word> quest <id:word> <state:word>",
      'Put a player at a step of a quest, by its number. Or "reset" the quest, or mark it "done" with no reward.',
      async (me, { who, id, state }) => {
        const quest = resolveId(id, originalOf(zoneOf(me.room ?? "")));
        return adjusting.setQuest(me, await targets.character(me, who), { quest, state });
      },
    );
  if (adjusting.fields.length > 0)
    add(
      roles.adjust,
      "adjust <who:word> <what:word> <value:word>",
      `Set a number on someone, online or not: ${adjusting.fields.join(", ")}.\nWith + or - in front, it is a change: "adjust bob coins +50".`,
      async (me, { who, what, value }) =>
        adjusting.setNumber(me, await targets.character(me, who), { what, value }),
    );

  add(
    roles.force,
    "force <who:word> <line:text>",
    "Make someone do a command.\nCommands that need a role, and those about a player's account or aliases, cannot be forced.",
    async (me, { who, line }) => forcing.force(me, await targets.character(me, who), line),
  );
  add(
    roles.invisible,
    "invisible",
    "Go unseen by all who have fewer rights than you, or be seen again.",
    (me) => invisibility.toggle(me),
  );

  if (!ctx.maybe(AccountCharacters)) return;
  const naming = ctx.create(Naming);
  const spellingOf = async (name: string) =>
    (name.length <= 100 && (await ctx.use(Characters).lookUp(name))) || undefined;
  add(
    "admin",
    "rename <name:word> (to) <other:word>",
    "Give a character another name.",
    (me, { name, other }) => naming.rename(me, name, other),
  );
  add("admin", "expunge <name:word> for good", "Delete a character.", async (me, { name }) =>
    naming.erase(me, (await spellingOf(name)) ?? name),
  );
  add(
    "admin",
    "expunge <name:word>",
    "See what deleting a character takes.",
    async (_, { name }) => {
      const spelt = await spellingOf(name);
      return spelt ? views.confirmErase(spelt) : views.nobody(name);
    },
  );
}
