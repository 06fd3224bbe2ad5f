import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { completions } from "./completion.ts";
import type { Game, PageState } from "./game.ts";
import { Icon } from "./icons.tsx";
import { promptText } from "./prompt.ts";
import { plain, renderInto } from "./render.ts";

/** Lines that a key steps through. Typing ends the walk. */
interface Walk {
  by: "history" | "completion";
  lines: string[];
  at: number;
}

const ENTRIES_TO_COMPLETE_FROM = 60;

interface Props {
  game: Game;
  scene: PageState;
  input: RefObject<HTMLInputElement | null>;
}

/** The prompt and the input line, with history and completion. */
export function CommandLine({ game, scene: { prompt, panelData, status }, input }: Props) {
  const walk = useRef<Walk | undefined>(undefined);
  const label = useRef<HTMLSpanElement>(null);
  const secret = prompt?.secret === true;
  const shown = promptText(prompt, panelData);
  const question = plain(shown).trim();
  const asks = /[\p{L}\p{N}]/u.test(question);

  const put = (text: string) => {
    if (input.current) input.current.value = text;
  };
  // What was typed as a secret must not come to light when the mask goes.
  useLayoutEffect(() => (secret ? () => put("") : undefined), [secret]);
  useLayoutEffect(() => {
    label.current?.replaceChildren();
    if (label.current && asks) renderInto(label.current, shown);
  }, [JSON.stringify(shown)]);

  const submit = (event: Event) => {
    event.preventDefault();
    walk.current = undefined;
    if (status === "ended" || status === "replaced") game.reconnect();
    else if (game.type(input.current?.value ?? "")) put("");
    input.current?.focus();
  };

  const recall = (typed: string, step: number) => {
    if (walk.current?.by !== "history") {
      const lines = [...game.history.filter((line) => line.startsWith(typed)), typed];
      walk.current = { by: "history", lines, at: lines.length - 1 };
    }
    const { lines, at } = walk.current;
    walk.current.at = Math.min(Math.max(at + step, 0), lines.length - 1);
    put(lines[walk.current.at] ?? typed);
  };

  /** False on an empty line, where Tab should move on as it usually does. */
  const complete = (typed: string): boolean => {
    if (walk.current?.by !== "completion") {
      const recent = game.scrollback
        .latest(ENTRIES_TO_COMPLETE_FROM)
        .map(({ text }) => plain(text));
      walk.current = {
        by: "completion",
        lines: completions(typed, game.scene.panelData, recent),
        at: -1,
      };
    }
    const { lines } = walk.current;
    put(lines[++walk.current.at % lines.length] ?? typed);
    return typed !== "";
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const { key } = event;
    const typed = input.current?.value ?? "";
    if (event.defaultPrevented || event.isComposing) return;
    if (event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
    if (key === "PageUp" || key === "PageDown") game.scrollback.leaf(key === "PageUp" ? -1 : 1);
    else if (key === "Escape") {
      put("");
      walk.current = undefined;
      game.scrollback.toEnd();
    } else if (secret) return;
    else if (key === "ArrowUp" || key === "ArrowDown") recall(typed, key === "ArrowUp" ? -1 : 1);
    else if (key !== "Tab" || !complete(typed)) return;
    event.preventDefault();
  };

  /** As in a terminal, each whole line of a paste is sent, and the rest waits. */
  const onPaste = (event: ClipboardEvent) => {
    const pasted = event.clipboardData?.getData("text") ?? "";
    if (secret || !input.current || !/[\r\n]./.test(pasted)) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = input.current;
    const whole = value.slice(0, selectionStart ?? 0) + pasted + value.slice(selectionEnd ?? 0);
    const lines = whole.split(/\r\n?|\n/);
    while (lines.length > 1 && game.type(lines[0] ?? "")) lines.shift();
    put(lines.join(" "));
  };

  return (
    <form class="command-line" onSubmit={submit}>
      <span class="prompt" ref={label} aria-live="polite" />
      <input
        ref={input}
        {...(secret ? { type: "password" } : { type: "text" })}
        aria-label={asks ? question : "Command"}
        placeholder={asks || status !== "online" ? "" : "Type a command, or help"}
        autocomplete={secret ? "current-password" : "off"}
        autocapitalize="none"
        spellcheck={false}
        enterkeyhint="send"
        onKeyDown={onKeyDown}
        onPaste={onPaste}
        onInput={() => {
          walk.current = undefined;
          game.askForWords();
        }}
      />
      <button class="icon-button" aria-label="Send">
        <Icon name="send" />
      </button>
    </form>
  );
}
