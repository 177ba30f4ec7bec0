import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

export interface DatabaseProxy {
  url: string;
  /** Every open connection stops carrying bytes for good, without closing. New ones do too, until `mend`. */
  silence(): void;
  mend(): void;
  close(): void;
}

/** Stands on loopback between Loginscope and a Postgres that the test started. */
export async function databaseProxy(databaseUrl: string): Promise<DatabaseProxy> {
  const url = new URL(databaseUrl);
  const port = Number(url.port);
  const sockets = new Set<Socket>();
  let silent = false;

  const server = createServer((client) => {
    sockets.add(client.on("error", () => {}));
    if (silent) return;
    const postgres = connect(port, "127.0.0.1").on("error", () => client.destroy());
    sockets.add(postgres);
    client.pipe(postgres).pipe(client);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  url.port = String((server.address() as AddressInfo).port);

  return {
    url: url.href,
    silence() {
      silent = true;
      for (const socket of sockets) socket.unpipe().pause();
    },
    mend() {
      silent = false;
    },
    close() {
      for (const socket of sockets) socket.destroy();
      server.close();
    },
  };
}
