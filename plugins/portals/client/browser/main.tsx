import { render } from "preact";
import { App } from "./app.tsx";
import { Game } from "./game.ts";
import "./styles/theme.css";
import "./styles/dock.css";
import "./styles/map.css";
import "./styles/layout.css";
import "./styles/story.css";
import "./styles/panels.css";
import "./styles/overlays.css";

render(<App game={new Game()} name={document.title} />, document.body);
