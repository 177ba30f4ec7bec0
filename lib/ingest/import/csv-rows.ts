import { parse } from "csv-parse/sync";
import { countLineEnds, type Text, type Unreadable } from "./reading";

export interface Row {
  line: number;
  cells: string[];
}

const MAX_ROW_LENGTH = 1024 * 1024;

export function splitCells(text: string, delimiter: string): string[][] {
  return parse(text, {
    delimiter,
    record_delimiter: "\n",
    ltrim: true,
    relax_quotes: true,
    relax_column_count: true,
    // With these settings the one error left is a quote still open at the end, which callers see as missing rows.
    skip_records_with_error: true,
  });
}

/**
 * The rows below the header. Parses a stretch of whole lines at a time, so that after a quote that never closes it
 * can go on from the next line instead of losing the rest of the file.
 */
export async function* rowsOf(text: Text, delimiter: string, headerLine: number): AsyncIterable<(Row | Unreadable)[]> {
  let waiting: (string | null)[] = [];
  let line = 1;

  const take = (atEnd: boolean): (Row | Unreadable)[] => {
    const rows: (Row | Unreadable)[] = [];
    const advance = (count: number): void => {
      waiting = waiting.slice(count);
      line += count;
    };
    if (line <= headerLine) advance(Math.min(waiting.length, headerLine + 1 - line));
    while (waiting.length > 0) {
      const tooLong = waiting.indexOf(null);
      const stretch = tooLong === 0 ? "" : `${(tooLong < 0 ? waiting : waiting.slice(0, tooLong)).join("\n")}\n`;
      let used = 0;
      let swallowed = false;
      for (const cells of splitCells(stretch, delimiter)) {
        // The parser leaves the opening quote on a cell that ran on into some other row's quotes.
        swallowed = cells.some((cell) => cell.startsWith('"') && cell.includes("\n"));
        if (swallowed) break;
        rows.push({ line: line + used, cells });
        used += cells.reduce((lines, cell) => lines + countLineEnds(cell), 1);
      }
      advance(used);
      const mayYetClose = !atEnd && !swallowed && tooLong < 0 && stretch.length <= MAX_ROW_LENGTH;
      if (waiting.length === 0 || mayYetClose) break;
      rows.push({
        line,
        cause: waiting[0] === null ? "the row is longer than 1 MiB" : "a quote opens and never closes",
      });
      advance(1);
    }
    return rows;
  };

  for await (const lines of linesOf(text)) {
    waiting = waiting.concat(lines);
    yield take(false);
  }
  yield take(true);
}

/** Null stands for a line too long to hold. */
async function* linesOf(text: Text): AsyncIterable<(string | null)[]> {
  const bounded = (line: string): string | null => (line.length > MAX_ROW_LENGTH ? null : line);
  let open = "";
  for await (const chunk of text()) {
    const lines = chunk.split("\n");
    lines[0] = open.length > MAX_ROW_LENGTH ? open : open + lines[0];
    open = lines.pop() ?? "";
    if (lines.length > 0) yield lines.map(bounded);
  }
  if (open !== "") yield [bounded(open)];
}
