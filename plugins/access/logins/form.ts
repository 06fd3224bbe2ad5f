import { plain } from "runo";
import { html, type Html, type WebRequest } from "runo/web";
import type { LoginWording } from "./wording.ts";

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])(:\d+)?$/i;

/** The form that asks for a name, a password and a two-factor code. */
export function loginForm(
  { secure, headers }: WebRequest,
  wording: LoginWording,
  name: string,
  refusal: string | undefined,
): Html {
  const exposed = !secure && !LOOPBACK.test(headers.host ?? "");
  return html`${refusal !== undefined && html`<p role="alert" class="notice bad">${refusal}</p>`}
    ${exposed && html`<p class="notice">${plain(wording.notEncrypted())}</p>`}
    <form method="post" class="stack">
      <label>
        <span>${plain(wording.nameLabel())}</span>
        <input name="name" value="${name}" autocomplete="username" required autofocus />
      </label>
      <label>
        <span>${plain(wording.passwordLabel())}</span>
        <input name="password" type="password" autocomplete="current-password" required />
      </label>
      <label>
        <span>${plain(wording.optionalCodeLabel())}</span>
        <input name="code" autocomplete="one-time-code" />
      </label>
      <button class="primary">${plain(wording.logIn())}</button>
    </form>`;
}
