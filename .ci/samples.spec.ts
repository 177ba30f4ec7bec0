// Other people's example payloads, which are not part of this project: SAMPLES names the folder that holds them.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "../e2e/support/fixtures";

/** Samples repeat ids, and users and times too, so each gets an id and FusionAuth's a user of its own. */
function samplesOf(kind) {
  const folder = path.join(process.env.SAMPLES, kind);
  return readdirSync(folder).map((id) => {
    const body = JSON.parse(readFileSync(path.join(folder, id), "utf8"));
    const event = Object.assign(body.event ?? body, { id });
    if (event.type?.startsWith("user.login.")) event.user.id = id;
    return { id, body, event };
  });
}

function expectedLogin({ object, type, ...event }) {
  if (object === "LOGIN") {
    const { email, loginTimestamp, sourceIpAddress, loginType, userAgent, weakPassword } = event.new;
    const occurred_at = new Date(loginTimestamp * 1000).toISOString();
    return {
      username: email,
      occurred_at,
      success: true,
      ip: sourceIpAddress,
      source_method: loginType,
      user_agent: userAgent,
      weak_password: weakPassword,
      country: expect.any(String),
    };
  }
  if (!/^user\.(login\.|two-factor\.failed)/.test(type)) return null;
  const ip = event.info?.ipAddress ?? event.ipAddress ?? null;
  return {
    username: event.user.email,
    occurred_at: new Date(event.createInstant).toISOString(),
    success: !type.includes("failed"),
    ip,
  };
}

for (const [kind, count] of Object.entries({ push: 30, fusionauth: 35 })) {
  test(`every ${kind} sample is accepted and projected, and its logins have their values`, async ({ loginscope }) => {
    const slug = await loginscope.addSource(kind);
    const samples = samplesOf(kind);
    expect(samples.length).toBeGreaterThanOrEqual(count);
    for (const { id, body } of samples) expect((await loginscope.sendSigned(slug, body)).status, id).toBe(200);
    await loginscope.settled();

    const byEventId = async (list) => {
      const rows = await loginscope.list(list, { "filter[source]": slug, "page[size]": "1000", sort: "event_id" });
      return Object.fromEntries(rows.map((row) => [row.event_id, row]));
    };
    expect(await byEventId("events")).toMatchObject(
      Object.fromEntries(samples.map(({ id }) => [id, { state: "projected" }])),
    );
    const logins = samples.map(({ id, event }) => [id, expectedLogin(event)]).filter(([, login]) => login);
    expect(logins.length).toBeGreaterThan(0);
    expect(await byEventId("logins")).toEqual(
      Object.fromEntries(logins.map(([id, login]) => [id, expect.objectContaining(login)])),
    );
  });
}
