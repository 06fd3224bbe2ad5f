import { definePlugin, oneLine, plain, z } from "runo";
import { Accounts } from "runo/accounts";
import { endpointSettings, Listeners } from "runo/listeners";
import { definePacket, delimitedText, field, Packets } from "runo/packets";

const Ping = definePacket("PING", {});
const Pong = definePacket("PONG", {});
const Login = definePacket("LOGIN", {
  user: field.string(z.string().min(1).max(40)),
  password: field.string(z.string().min(1)),
});
const Welcome = definePacket("SUCCESS", { user: field.string() });
const Failure = definePacket("ERROR", { reason: field.string() });

export default definePlugin({
  name: "login-server",
  requires: [Listeners, Packets, Accounts],
  config: endpointSettings(4600),

  init(ctx) {
    const login = ctx.use(Packets).protocol("login", {
      codec: delimitedText(),
      state: (): { account?: string } => ({}),
      invalid: (conn, reason) => conn.send(Failure, { reason }),
    });

    login.on(Ping, (conn) => conn.send(Pong, {}));
    login.on(Login, async (conn, { user, password }) => {
      const { address } = conn.peer;
      const result = await ctx.use(Accounts).authenticate({ name: user, password, address });
      if ("account" in result) {
        conn.state.account = result.account.id;
        conn.send(Welcome, { user: result.account.name });
      } else {
        conn.send(Failure, { reason: oneLine(plain(result.message)) });
        conn.close();
      }
    });

    ctx.use(Listeners).addProtocol("login", login);
    ctx.use(Listeners).listen("login", "login", ctx.config);
  },
});
