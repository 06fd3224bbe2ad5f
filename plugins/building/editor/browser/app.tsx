import { useEffect, useMemo, useRef } from "preact/hooks";
import type { Complaint, Overview } from "../wire.ts";
import { linked } from "./form/shapes.ts";
import { useAnswer } from "./hooks.ts";
import { Icon } from "./icons.tsx";
import { go, linkTo, useRoute } from "./router.ts";
import { HelpScreen } from "./screens/help.tsx";
import { HistoryScreen, undo } from "./screens/history.tsx";
import { MapScreen } from "./screens/map.tsx";
import { OverworldScreen } from "./screens/overworld.tsx";
import { PlayPane } from "./screens/play.tsx";
import { SearchScreen } from "./screens/search.tsx";
import { SettingsScreen } from "./screens/settings.tsx";
import { SkillsScreen } from "./screens/skills.tsx";
import { TableScreen } from "./screens/table.tsx";
import { ZonesScreen } from "./screens/zones.tsx";
import { get, page } from "./server.ts";
import { openZone, refresh, save, tellRefusal, update, useStore, type Zone } from "./store.ts";
import { recordOf } from "./values.ts";
import { capitalise, nameOf, titleOf } from "./words.ts";

const POLL_MS = 3000;
const NOTICE_MS = 4000;

/** The keys of a zone that are lists of records. */
const listsOf = ({ tables, schema }: Overview) => [
  ...tables,
  ...["socials", "trees"].filter((key) => schema.properties?.[key]),
];

function ZoneScreen({
  overview,
  zone,
  screen,
  id,
}: {
  overview: Overview;
  zone: Zone;
  screen: string;
  id: string;
}) {
  const props = { zone, id, schema: linked(overview.schema) };
  if (screen === "overworld") return <OverworldScreen {...props} />;
  if (screen === "history") return <HistoryScreen zone={zone} />;
  if (screen === "settings")
    return <SettingsScreen {...props} without={[...listsOf(overview), "overworld"]} />;
  return listsOf(overview).includes(screen) ? (
    <TableScreen {...props} table={screen} />
  ) : (
    <MapScreen {...props} />
  );
}

function Menu({
  overview,
  zone,
  route,
}: {
  overview: Overview;
  zone: Zone | undefined;
  route: readonly string[];
}) {
  const link = (icon: string, title: string, target: string[], count = 0) => (
    <a
      href={linkTo(...target)}
      aria-current={
        (target.length > 0 ? target : [""]).every((part, at) => (route[at] ?? "") === part)
          ? "page"
          : undefined
      }
    >
      <Icon name={icon} />
      <span>{title}</span>
      {count > 0 && <small>{count}</small>}
    </a>
  );
  const screens = [
    "map",
    ...listsOf(overview),
    ...(overview.schema.properties?.overworld ? ["overworld"] : []),
    "settings",
    ...(overview.has.history ? ["history"] : []),
  ];
  return (
    <nav aria-label="Screens">
      {zone && (
        <div role="group" aria-label="This zone">
          <p aria-hidden="true">This zone</p>
          {screens.map((each) =>
            link(
              each,
              titleOf(each),
              ["zone", zone.id, each],
              each === "overworld" ? 0 : Object.keys(recordOf(zone.data[each])).length,
            ),
          )}
        </div>
      )}
      <div role="group" aria-label="The whole game">
        <p aria-hidden="true">The whole game</p>
        {link("zones", "Zones", [])}
        {overview.has.help && link("help", "Help topics", ["help"])}
        {overview.has.skills && link("skills", "Skills", ["skills"])}
        {overview.has.socials && link("socials", "All socials", ["socials"])}
      </div>
    </nav>
  );
}

function Header({ zone, canUndo }: { zone: Zone | undefined; canUndo: boolean }) {
  const [area = ""] = useRoute();
  const subject = ["help", "skills", "socials"].includes(area) ? `/${area}` : zone?.id;
  const search = useRef<HTMLInputElement>(null);
  const publish = ({ id }: Zone) =>
    save("Published the zone", [{ zone: id, path: ["draft"], expected: { value: true } }]).catch(
      tellRefusal,
    );
  return (
    <header class="top">
      <button class="skip" onClick={() => document.querySelector("main")?.focus()}>
        Skip the menu
      </button>
      <a class="brand" href={linkTo()}>
        <Icon name="map" />
        <span>{page.game}</span>
      </a>
      {zone && <b class="zone-name">{nameOf(zone.data, zone.id)}</b>}
      {zone?.data.draft === true && [
        <span class="badge">draft</span>,
        <button
          disabled={zone.refusal !== undefined}
          title="Open this zone to players"
          onClick={() => void publish(zone)}
        >
          Publish
        </button>,
      ]}
      <span class="spacer" />
      {subject && canUndo && (
        <button
          class="quiet"
          disabled={zone?.refusal !== undefined}
          title="Take back your last saved change here"
          onClick={() => undo(subject)}
        >
          <Icon name="undo" /> <span class="word">Undo</span>
        </button>
      )}
      <form
        role="search"
        onSubmit={(event) => {
          event.preventDefault();
          if (search.current?.value.trim()) go("search", search.current.value.trim());
        }}
      >
        <Icon name="search" />
        <input
          ref={search}
          type="search"
          aria-label="Search the world"
          placeholder="Search the world"
        />
      </form>
      <form method="post" action="/build/logout">
        <input type="hidden" name="token" value={page.token} />
        <span class="hint word">{page.user}</span>
        <button class="quiet">Log out</button>
      </form>
    </header>
  );
}

export function App() {
  const { overview, zone: loaded, trouble, notice, playing } = useStore();
  const route = useRoute();
  const [area = "", first = "", screen = "map", id = ""] = route;
  const zoneId = area === "zone" ? first : "";
  // The walk of the world may take a while, so the zone is shown without waiting for it.
  const found = useAnswer(
    () => (zoneId ? get<Complaint[]>("warnings", { zone: zoneId }) : undefined),
    [zoneId, loaded?.revision],
    { wait: 200 },
  );
  const zone = useMemo(
    () =>
      loaded?.id === zoneId
        ? { ...loaded, warnings: found?.filter((each) => each.zone === zoneId) ?? [] }
        : undefined,
    [loaded, zoneId, found],
  );
  useEffect(() => {
    document
      .querySelector("nav [aria-current]")
      ?.scrollIntoView({ block: "nearest", inline: "center" });
  }, [area, screen, zone?.id]);

  useEffect(() => void openZone(zoneId), [zoneId]);
  useEffect(() => {
    const timer = setInterval(() => document.hidden || void refresh(), POLL_MS);
    return () => clearInterval(timer);
  }, []);
  useEffect(() => {
    const timer = setTimeout(
      () => update({ notice: undefined }),
      notice?.tone === "bad" ? NOTICE_MS * 3 : NOTICE_MS,
    );
    return () => clearTimeout(timer);
  }, [notice]);
  useEffect(() => {
    document.title = `${zone ? `${titleOf(screen)} · ${nameOf(zone.data, zone.id)}` : titleOf(area || "zones")} · ${page.game}`;
  }, [zone, screen, area]);

  return (
    <div class="editor">
      <Header zone={zone} canUndo={overview?.has.history === true} />
      {overview && <Menu overview={overview} zone={zone} route={route} />}
      <main tabIndex={-1}>
        {trouble && (
          <p class="banner bad" role="alert">
            {trouble.message}{" "}
            {trouble.code === "LOGGED_OUT" && (
              <a href="/build" target="_blank">
                Log in again in a new tab, and then carry on here.
              </a>
            )}
          </p>
        )}
        {zone?.refusal && <p class="banner">Read only. {capitalise(zone.refusal)}</p>}
        {overview && zone && (
          <ZoneScreen key={zone.id} overview={overview} zone={zone} screen={screen} id={id} />
        )}
        {overview && area === "" && <ZonesScreen zones={overview.zones} />}
        {area === "search" && <SearchScreen words={first} />}
        {area === "help" && <HelpScreen file={first} />}
        {(area === "skills" || area === "socials") && (
          <SkillsScreen key={area} kind={area} id={first} />
        )}
        <div class="notices" role="status">
          {notice && <p class={notice.tone}>{notice.text}</p>}
        </div>
      </main>
      {playing > 0 && <PlayPane turn={playing} />}
    </div>
  );
}
