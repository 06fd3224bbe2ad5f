import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { CommandLine } from "./command-line.tsx";
import { Exits } from "./exits.tsx";
import type { Game } from "./game.ts";
import { Icon } from "./icons.tsx";
import { onAnyKey } from "./keys.ts";
import type { Status } from "./connection.ts";
import { Menu, type Offer } from "./menu.tsx";
import { Panels } from "./panels/panels.tsx";
import { Preferences } from "./preferences.tsx";
import { SiteLinks } from "./site-links.tsx";
import { Transcript } from "./transcript.tsx";

const STATUS: Record<Status, { label: string; notice?: string; action?: string }> = {
  connecting: { label: "Connecting" },
  online: { label: "Connected" },
  reconnecting: { label: "Reconnecting", notice: "The game cannot be reached.", action: "Try now" },
  ended: { label: "Disconnected", notice: "The session has ended.", action: "Play again" },
  replaced: {
    label: "Disconnected",
    notice: "You are playing in another tab.",
    action: "Play here",
  },
};

export function App({ game, name }: { game: Game; name: string }) {
  const [scene, setScene] = useState(game.scene);
  const [offer, setOffer] = useState<Offer | undefined>(undefined);
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    game.onChange = setScene;
    const listen = (event: KeyboardEvent) => input.current && onAnyKey(event, game, input.current);
    window.addEventListener("keydown", listen, { capture: true });
    input.current?.focus();
  }, [game]);

  const { panelData, status, chosen } = scene;
  const { room } = panelData;
  const { label, notice, action } = STATUS[status];
  const run = (command: string) => game.run(command);

  const closeMenu = (command?: string) => {
    offer?.anchor.focus({ preventScroll: true });
    setOffer(undefined);
    if (command !== undefined) game.run(command);
  };
  const reconnect = () => {
    game.reconnect();
    input.current?.focus();
  };

  return (
    <div class="app" data-status={status} data-colour={chosen?.colour}>
      <header>
        <Icon name="star" />
        <h1>{name}</h1>
        <p class="whereabouts">
          {room?.area && <span class="area">{room.area}</span>}
          {room && <span>{room.name}</span>}
          {panelData.sky?.period && (
            <span class="sky">
              {panelData.sky.period}, {panelData.sky.weather}
            </span>
          )}
        </p>
        <p class="status" role="status">
          {label}
        </p>
        <SiteLinks />
        <Preferences canNotify={scene.canNotify === true} />
      </header>

      <main>
        <Transcript game={game} name={name} offer={setOffer} />
        <div class="dock">
          {notice && (
            <p class="notice">
              {notice}
              <button onClick={reconnect}>{action}</button>
            </p>
          )}
          {room && <Exits exits={Object.keys(room.exits ?? {})} run={run} />}
          <CommandLine game={game} scene={scene} input={input} />
        </div>
        {offer && <Menu offer={offer} onClose={closeMenu} />}
      </main>

      <Panels panelData={panelData} run={run} offer={setOffer} />
    </div>
  );
}
