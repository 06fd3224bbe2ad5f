import { lines, type Context } from "runo";
import { Channels } from "runo/channels";
import { Characters, Perception, playerId, type Character } from "runo/characters";
import { Commands } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { ProfileStore, type Profile } from "./store.ts";
import { profileViews } from "./views.ts";

/** Shows profiles in `who`, `look` and `finger`. */
export function addShowing(ctx: Context): void {
  const store = ctx.create(ProfileStore);
  const characters = ctx.use(Characters);
  const channels = ctx.maybe(Channels);
  const views = ctx.use(Views).of(profileViews);

  /** Without the player's own words, for a viewer who ignores them. */
  const shownTo = (viewer: Character, id: string, profile: Profile): Profile =>
    channels?.ignoring(id)?.(viewer)
      ? { ...profile, title: undefined, description: undefined }
      : profile;

  channels?.addWhoDetails?.((viewer, { id }) => {
    const { title, isStaff } = shownTo(viewer, id, store.ofOnline(id));
    return { title, marks: isStaff ? [views.staffMark()] : [] };
  });

  ctx.use(Rooms).addAppearance((character, viewer) => {
    const { id, kind, name } = character;
    const { title, description } = kind === "player" ? shownTo(viewer, id, store.ofOnline(id)) : {};
    if (title === undefined && description === undefined) return undefined;
    return lines(title && views.knownAs(name, title), description && views.described(description));
  });

  ctx.use(Commands).add({
    pattern: "finger [name:word]",
    aliases: ["whois"],
    help: "Read about a player, who need not be online.",
    category: "talking",
    async run(conn, { name: typed }) {
      const { character: viewer } = conn;
      const name = typed === undefined ? viewer.name : await characters.lookUp(typed);
      if (name === undefined) return conn.print(views.noSuchPlayer(typed ?? ""));
      const id = playerId(name);
      const profile = shownTo(viewer, id, await store.get(id));
      // One who is hidden, or goes by another name, must read just like one who is offline.
      const presence = characters.online().get(id);
      const isSeen =
        presence && ctx.use(Perception).seen(viewer, "presence", presence) === presence;
      const now = ctx.now();
      conn.print(
        views.finger({
          ...profile,
          name,
          onlineFor: isSeen ? now - presence.since : undefined,
          absentFor: profile.lastSeen === undefined ? undefined : now - profile.lastSeen,
        }),
      );
    },
  });
}
