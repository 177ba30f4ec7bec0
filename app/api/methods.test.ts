import { expect, test } from "vitest";

const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"];
// The catch-all answers 404 to every method.
const routes = Object.entries(import.meta.glob("./**/route.ts")).filter(([path]) => !path.includes("[...path]"));

test.each(routes)("%s refuses the methods that it does not take with a JSON:API error", async (_, load) => {
  const route = await load();
  const call = (method) =>
    route[method](new Request("http://localhost/", { method }), { params: Promise.resolve({ list: "findings" }) });
  const allow = (await call("OPTIONS")).headers.get("allow");
  for (const method of METHODS.filter((method) => !allow.split(", ").includes(method))) {
    const response = await call(method);
    expect(response.status).toBe(405);
    expect(Object.fromEntries(response.headers)).toMatchObject({ allow, "content-type": "application/vnd.api+json" });
    expect(await response.json()).toMatchObject({
      errors: [{ status: "405", code: "method_not_allowed", detail: `This address takes ${allow}, not ${method}.` }],
    });
  }
  for (const method of allow.split(", ")) expect(route[method]).toBeTypeOf("function");
});
