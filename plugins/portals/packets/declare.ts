import { RunoError, type Context } from "runo";
import type { PacketConn, PacketProtocol, ProtocolOptions } from "./api.ts";
import type { Declared, PacketServer, Handler } from "./server.ts";

/** Adds a protocol on `owner`'s account, and returns that plugin's handle on it. */
export function declare<State>(
  server: PacketServer,
  owner: Context,
  name: string,
  options: ProtocolOptions<State>,
): PacketProtocol<State> {
  const key = `${owner.name}/${name}`;
  const declared: Declared = { ...options, packets: [], handlers: new Map() };
  server.protocols.add(owner, key, declared);
  return {
    accept: (connection) => server.accept(key, connection, options.state()),
    dismiss: ({ id }) => server.dismiss(id),
    connections: () => server.connections(key) as PacketConn<State>[],
    on(packet, handler) {
      const twin = declared.packets.find(
        ({ name, id }) =>
          name.toUpperCase() === packet.name.toUpperCase() ||
          (id !== undefined && id === packet.id),
      );
      if (twin) {
        throw new RunoError({
          code: "PLUGIN_DUPLICATE_NAME",
          cause: `the protocol "${name}" cannot tell the packets ${twin.name} and ${packet.name} apart.`,
          remedy: "Give each its own name and id, and one handler.",
        });
      }
      declared.packets.push(packet);
      declared.handlers.set(packet, handler as Handler);
    },
  };
}
