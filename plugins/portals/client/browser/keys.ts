import { keypadCommand } from "./directions.ts";
import type { Game } from "./game.ts";

/** Handles the keys that work wherever the focus is: the keypad walks, and letters go to the input line. */
export function onAnyKey(event: KeyboardEvent, game: Game, input: HTMLInputElement): void {
  const { target, key, code } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (target !== input && target instanceof Element && target.closest("input, dialog, .menu"))
    return;

  const { panelData, prompt, status } = game.scene;
  const mayWalk = panelData.room && status === "online" && !prompt?.secret && input.value === "";
  const command =
    mayWalk && document.documentElement.dataset.keypad === "walks" && keypadCommand(code);
  if (command) {
    event.preventDefault();
    game.run(command);
  } else if (/^\S$/u.test(key) || key === "Escape") {
    input.focus();
  }
}
