import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { rowsOf } from "./csv-rows";

async function rowsIn(csv, chunkLength) {
  async function* text() {
    for (let at = 0; at < csv.length; at += chunkLength) yield csv.slice(at, at + chunkLength);
  }
  const rows = [];
  for await (const found of rowsOf(text, ",", 0)) rows.push(...found);
  return rows;
}

test("reads back what was written, wherever the chunks end", async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab,"\n') }).map((text) => `x${text}`);
  const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }));
  const property = fc.asyncProperty(table, fc.integer({ min: 1, max: 40 }), async (records, chunkLength) => {
    expect((await rowsIn(stringify(records), chunkLength)).map((row) => row.cells)).toEqual(records);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test("accounts for every line of any text, as a row or as a fault", async () => {
  const csv = fc.string({ unit: fc.constantFrom(...'ab ,"\n'), maxLength: 60, size: "max" }).map((text) => `${text}\n`);
  const property = fc.asyncProperty(csv, fc.integer({ min: 1, max: 40 }), async (text, chunkLength) => {
    let next = 1;
    for (const row of await rowsIn(text, chunkLength)) {
      expect(row.line).toBe(next);
      next += (row.cells ?? []).join("").split("\n").length;
    }
    expect(next).toBe(text.split("\n").length);
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});
