import { render } from "preact";
import "./styles/theme.css";
import "./styles/layout.css";
import "./styles/forms.css";
import "./styles/map.css";
import "./styles/screens.css";
import { App } from "./app.tsx";

const root = document.getElementById("editor");
if (root) render(<App />, root);
