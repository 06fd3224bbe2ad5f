import { checkText, type Context, type Text } from "runo";
import { Characters, hasRole, type Character } from "runo/characters";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { MaySpeak } from "./api.ts";
import { CHANNEL_NAME, Relisted, RESERVED, type Directory, type Listed } from "./directory.ts";
import type { Members } from "./members.ts";
import { channelViews } from "./views.ts";
import { tidy } from "./words.ts";

const MOST = { each: 5, all: 500, description: 200 };

/** The commands with which players open and close channels of their own. */
export function addPlayerChannels(
  ctx: Context<{ createRole: string }>,
  directory: Directory,
  members: Members,
): void {
  const characters = ctx.use(Characters);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(channelViews);

  const refuseName = (player: Character, name: string): Text | undefined => {
    if (!CHANNEL_NAME.test(name)) return views.badChannelName();
    const taken =
      RESERVED.includes(name) ||
      directory.get(name) !== undefined ||
      commands.has(name) ||
      commands.list(player).some(({ word }) => word === name);
    if (taken) return views.channelNameTaken(name);
    const opened = directory.opened();
    if (opened.length >= MOST.all) return views.tooManyChannels(MOST.all);
    const own = opened.filter(({ owner }) => owner === player.id).length;
    return own >= MOST.each && !hasRole(player, "admin") ? views.ownTooMany(MOST.each) : undefined;
  };
  const refuseDescription = (speaker: Character, channel: string, description: string) =>
    description.length > MOST.description
      ? views.descriptionTooLong(MOST.description)
      : ctx.ask(MaySpeak, { speaker, channel }, checkText);
  const refuseStranger = (player: Character, { name, owner }: Listed) =>
    owner !== undefined && (owner === player.id || hasRole(player, "admin"))
      ? undefined
      : views.notYourChannel(name);

  ctx.on(Relisted, ({ channel, open }) => {
    if (open) return;
    for (const player of characters.players()) {
      if (members.standing(player, channel) === "off") continue;
      characters.print(player, views.closed(channel.name));
      members.sendList(player);
    }
  });

  const category = "channels";
  commands.add({
    pattern: "channel create <name> [description:text]",
    help: "Open a channel that anyone can join.",
    category,
    role: ctx.config.createRole,
    async run(conn, args) {
      const { character } = conn;
      const name = args.name.toLowerCase();
      const description = tidy(args.description ?? "");
      const refusal =
        refuseName(character, name) ?? refuseDescription(character, name, description);
      if (refusal !== undefined) return conn.print(refusal);
      const channel = await directory.open(name, description, character.id);
      if (channel) members.set(character, channel, "on");
      conn.print(channel ? views.created(name) : views.channelNameTaken(name));
    },
  });
  commands.add({
    pattern: "channel describe <channel:channel> <description:text>",
    help: "Say what a channel that you opened is for.",
    fromLinks: false,
    category,
    async run(conn, { channel, ...args }) {
      const { name } = channel;
      const description = tidy(args.description);
      const refusal =
        refuseStranger(conn.character, channel) ??
        refuseDescription(conn.character, name, description);
      if (refusal !== undefined) return conn.print(refusal);
      const changed = await directory.change(channel, { ...channel, description });
      conn.print(changed ? views.described(name) : views.noChannel(name));
    },
  });
  commands.add({
    pattern: "channel close|delete <channel:channel>",
    help: "Close a channel that you opened.",
    fromLinks: false,
    category,
    async run(conn, { channel }) {
      const refusal = refuseStranger(conn.character, channel);
      if (refusal !== undefined) return conn.print(refusal);
      const isMember = members.standing(conn.character, channel) !== "off";
      if (!(await directory.change(channel)) || !isMember) conn.print(views.closed(channel.name));
    },
  });
}
