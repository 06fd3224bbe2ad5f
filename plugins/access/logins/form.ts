import { html, type Html, type WebRequest } from "runo/web";

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])(:\d+)?$/i;

/** The form that asks for a name, a password and a two-factor code. */
export function loginForm(
  { secure, headers }: WebRequest,
  name: string,
  refusal: string | undefined,
): Html {
  const exposed = !secure && !LOOPBACK.test(headers.host ?? "");
  return html`${refusal !== undefined && html`<p role="alert" class="notice bad">${refusal}</p>`}
    ${
      exposed &&
      html`<p class="notice">This page is not encrypted, so others may read your password.</p>`
    }
    <form method="post" class="stack">
      <label>
        <span>Name</span>
        <input name="name" value="${name}" autocomplete="username" required autofocus />
      </label>
      <label>
        <span>Password</span>
        <input name="password" type="password" autocomplete="current-password" required />
      </label>
      <label>
        <span>Two-factor code, if you use one</span>
        <input name="code" autocomplete="one-time-code" />
      </label>
      <button class="primary">Log in</button>
    </form>`;
}
