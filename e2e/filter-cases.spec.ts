import path from "node:path";
import Kitsu from "kitsu";
import filterCases from "./fixtures/filter-cases.json" with { type: "json" };
import filterRows from "./fixtures/filter-rows.json" with { type: "json" };
import { expect, test } from "./support/fixtures";

const positionOf = ({ ip }) => filterRows.data.findIndex(({ attributes }) => attributes.ip === ip) + 1;

// login_activities cannot be filtered by source, so these rows need a server to themselves.
test("login_activities answers as Booqable does", async ({ freshLoginscope }) => {
  const loginscope = await freshLoginscope();
  const source = await loginscope.addSource("booqable");
  await loginscope.cli("import", "--source", source, path.join(import.meta.dirname, "fixtures/filter-rows.json"));

  await test.step("every worked case of the filter language", async () => {
    for (const { query, status = 200, rows, ordered, count } of filterCases.cases) {
      const response = await loginscope.api(`/api/4/login_activities?${query}`);
      const { data, meta, errors } = await response.json();
      expect.soft(response.status, query).toBe(status);
      if (rows) {
        const found = data?.map(({ attributes }) => positionOf(attributes));
        expect.soft(ordered ? found : found?.sort(), query).toEqual(rows);
        expect.soft(meta, query).toEqual(count === undefined ? {} : { stats: { total: { count } } });
      } else {
        const [code, title, detail] = Array(3).fill(expect.any(String));
        const source = { parameter: query.split("&").at(-1).split("=")[0] };
        expect.soft(errors, query).toEqual([{ status: "400", code, title, detail, source }]);
      }
    }
  });

  await test.step("a row keeps its own words", async () => {
    const response = await loginscope.api("/api/4/login_activities?filter[strategy]=booqableapp-ios");
    const { attributes } = filterRows.data[5];
    const rest = { updated_at: attributes.created_at, region: null, country: null };
    expect(response.headers.get("content-type")).toBe("application/vnd.api+json");
    expect(await response.json()).toEqual({
      data: [{ id: expect.any(String), type: "login_activities", attributes: { ...attributes, ...rest } }],
      meta: {},
    });
  });

  await test.step("a third-party JSON:API client reads and pages it", async () => {
    const headers = { Authorization: `Bearer ${await loginscope.token()}` };
    const client = new Kitsu({
      baseURL: `${loginscope.url}/api/4`,
      resourceCase: "snake",
      headers,
      axiosOptions: { proxy: false },
    });
    const params = {
      filter: { success: true },
      sort: "created_at",
      fields: { login_activities: "ip" },
      meta: { total: ["count"] },
    };

    const first = await client.get("login_activities", { params: { ...params, page: { size: 3 } } });
    const byNumber = await client.get("login_activities", { params: { ...params, page: { size: 3, number: 2 } } });
    const after = new URL(first.links.next).searchParams.get("page[after]");
    const byLink = await client.get("login_activities", { params: { ...params, page: { size: 3, after } } });
    expect([first, byNumber, byLink].map(({ data }) => data.map(positionOf))).toEqual([
      [2, 4, 8],
      [5, 6],
      [5, 6],
    ]);
    expect([first.meta.stats.total.count, byLink.links]).toEqual([5, undefined]);
    expect(positionOf((await client.get(`login_activities/${first.data[0].id}`)).data)).toBe(2);
  });
});
