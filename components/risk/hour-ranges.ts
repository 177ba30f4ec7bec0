/** Hours of the day as stretches, which may run through midnight: [0, 9, 10, 23] is "09:00–11:00, 23:00–01:00". */
export function hourRanges(hours: number[]): string {
  const has = (hour: number): boolean => hours.includes((hour + 24) % 24);
  const clock = (hour: number): string => `${String(hour % 24).padStart(2, "0")}:00`;
  const stretches = hours
    .filter((hour) => !has(hour - 1))
    .map((start) => {
      let end = start;
      while (has(end)) end++;
      return `${clock(start)}–${clock(end)}`;
    });
  return stretches.join(", ") || "00:00–24:00";
}
