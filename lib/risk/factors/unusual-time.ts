import { hourOfDay } from "../learn";
import type { Situation } from "../situation";
import { discountRefresh, type Factor } from "./factor";

const ESTABLISHED_DAYS = 15;
const MARGIN_HOURS = 3;
const DEGREES_PER_HOUR = 15;

const HOURS = Array.from({ length: 24 }, (_, hour) => hour);

export const unusualTime: Factor = {
  name: "unusual_time",
  points: 10,
  description: `The hour is more than ${MARGIN_HOURS} hours from any at which the person logged in, over at least ${ESTABLISHED_DAYS} active days.`,
  evaluate(situation) {
    const { activeHours } = situation.profile;
    if (activeHours.length < ESTABLISHED_DAYS) return null;
    const everActive = activeHours.reduce((all, day) => all | day, 0);
    const hour = hourOfDay(situation.login.at);
    const usualHours = HOURS.filter((candidate) => everActive & (1 << candidate));
    if (isNear(usualHours, hour) || isNear(usualHours, (hour + zonesCrossed(situation) + 24) % 24)) return null;
    return discountRefresh(situation, {
      summary: `On their last ${activeHours.length} active days they never logged in near ${String(hour).padStart(2, "0")}:00 UTC.`,
      evidence: { usual_hours_utc: usualHours },
    });
  },
};

function isNear(usualHours: number[], hour: number): boolean {
  return usualHours.some((usual) => Math.min((usual - hour + 24) % 24, (hour - usual + 24) % 24) <= MARGIN_HOURS);
}

/** Someone who has travelled with their device keeps their pattern by the local clock. */
function zonesCrossed({ login: { longitude }, profile: { firmPlace }, placing, newDevice }: Situation): number {
  if (newDevice || placing !== "firm" || !firmPlace || longitude === null) return 0;
  return Math.round((longitude - firmPlace.longitude) / DEGREES_PER_HOUR);
}
