import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { PlayState } from "../../wire.ts";
import { useAnswer } from "../hooks.ts";
import { IconButton } from "../icons.tsx";
import { linkToPlace } from "../router.ts";
import { get, post } from "../server.ts";
import { tellRefusal, update } from "../store.ts";
import { draw } from "../text.tsx";
import { splitId } from "../words.ts";

const KEPT_LINES = 300;

/** The game as a test character meets it. `turn` changes whenever that character is sent somewhere. */
export function PlayPane({ turn }: { turn: number }) {
  const [log, input] = [useRef<HTMLDivElement>(null), useRef<HTMLInputElement>(null)];
  const seen = useRef<{ next: number; lines: unknown[] }>({ next: 0, lines: [] });
  const [typed, setTyped] = useState<string[]>([]);
  const [opener] = useState(document.activeElement);
  const [back, setBack] = useState(0);
  const poll = async () => {
    const before = seen.current;
    const now = await get<PlayState>("play", { from: String(before.next) });
    if (seen.current === before && now.lines.length > 0)
      seen.current = { next: now.next, lines: [...before.lines, ...now.lines].slice(-KEPT_LINES) };
    return now;
  };
  useLayoutEffect(() => {
    seen.current = { next: 0, lines: [] };
    input.current?.focus();
  }, [turn]);
  const game = useAnswer(poll, [turn, typed], { every: 600, wait: 40 });
  useLayoutEffect(() => log.current?.scrollTo(0, log.current.scrollHeight), [seen.current]);

  const send = (event: Event) => {
    event.preventDefault();
    const line = input.current?.value ?? "";
    if (input.current) input.current.value = "";
    setBack(0);
    post("play/line", { line }).then(
      () => setTyped((all) => [...all.slice(-50), line]),
      tellRefusal,
    );
  };
  const recall = (event: KeyboardEvent) => {
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!step || !input.current) return;
    event.preventDefault();
    const next = Math.min(Math.max(back + step, 0), typed.length);
    setBack(next);
    input.current.value = typed[typed.length - next] ?? "";
  };
  const close = () => {
    update({ playing: 0 });
    (opener instanceof HTMLElement && opener.isConnected
      ? opener
      : document.querySelector("main")
    )?.focus();
    post("play/stop", {}).catch(tellRefusal);
  };

  const [zone, room] = splitId(game?.room ?? "", "");
  const { next, lines } = seen.current;
  return (
    <aside class="play" aria-label="Play">
      <div class="head">
        <h2>Playing as a test character</h2>
        {game?.room && (
          <a
            href={linkToPlace(
              zone.replace(/~.*/, ""),
              room.includes(",") ? ["overworld", "cells", room] : ["rooms", room],
            )}
          >
            {game.room}
          </a>
        )}
        <span class="spacer" />
        <IconButton icon="remove" label="Stop playing" onClick={close} />
      </div>
      <div class="terminal" ref={log} role="log" aria-label="The game" tabIndex={0}>
        {lines.map((line, at) => (
          <div key={next - lines.length + at}>{draw(line)}</div>
        ))}
        {game?.isOn === false && <div data-tag="dim">The test character has left the game.</div>}
      </div>
      <form onSubmit={send}>
        <input
          ref={input}
          aria-label="Command"
          placeholder="Type a command, such as look"
          autocomplete="off"
          autocapitalize="none"
          onKeyDown={recall}
        />
      </form>
    </aside>
  );
}
