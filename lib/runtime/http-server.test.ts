import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { listen } from "./http-server";

async function echoServer() {
  const server = await listen(0, "127.0.0.1");
  onTestFinished(() => server.drain(0));
  server.answerWith(async (incoming, response) => response.end(await text(incoming).catch(() => "")));
  return server;
}

/** A request that the server has begun to handle, and whose body it is waiting for. */
async function heldRequest(address: string) {
  const held = request(address, { method: "POST", headers: { Expect: "100-continue" } });
  await once(held, "continue");
  return held;
}

test("callers are asked to come back until it is ready", async () => {
  const server = await listen(0, "127.0.0.1");
  onTestFinished(() => server.drain(0));
  const response = await fetch(server.address);
  expect([response.status, response.headers.get("Retry-After")]).toEqual([503, "5"]);
});

test("a URL can list a thousand IPv6 addresses, and headers still have a limit", async () => {
  const { address } = await echoServer();
  const addresses = Array(1000).fill("2001:0db8:85a3:0000:0000:8a2e:0370:7334").join(",");
  const url = `${address}/?filter[ip]=${encodeURIComponent(addresses)}`;
  expect((await fetch(url, { headers: { "X-Referer": url } })).status).toBe(200);
  expect((await fetch(address, { headers: { "X-Big": "x".repeat(140_000) } })).status).toBe(431);
});

test("draining refuses new callers, finishes requests in flight, and waits for no unused connection", async () => {
  const server = await echoServer();
  const unused = connect(server.port, "127.0.0.1");
  const held = await heldRequest(server.address);

  const drained = server.drain(600_000);
  await expect(fetch(server.address)).rejects.toThrow();
  const [response] = await once(held.end("late"), "response");

  expect(await text(response)).toBe("late");
  await Promise.all([drained, once(unused, "close")]);
});

test("draining gives up on a request that never ends", async () => {
  const server = await echoServer();
  const held = await heldRequest(server.address);
  const [[error]] = await Promise.all([once(held, "error"), server.drain(10)]);
  expect(error.code).toBe("ECONNRESET");
});
