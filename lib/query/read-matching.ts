import { type Condition, writeConditions } from "./filter-params";
import type { List } from "./list";
import { readPage } from "./read-page";
import type { Row } from "./wire";

/** A count with the conditions that gave it, so that a link to the list cannot disagree with it. */
export interface Matching {
  conditions: Condition[];
  total: number;
  rows: Row[];
}

/** Counts the rows that meet the conditions, and reads the first `size` of them. */
export async function readMatching(list: List, conditions: Condition[], size = 0, sort = ""): Promise<Matching> {
  const params = new URLSearchParams({ "page[size]": String(size), "stats[total]": "count", ...(sort && { sort }) });
  const { rows, total = 0 } = await readPage(list, writeConditions(conditions, params));
  return { conditions, total, rows };
}
