import { hourOfDay } from "../learn";
import { discountRefresh, type Factor } from "./factor";

const ESTABLISHED_DAYS = 15;
const MARGIN_HOURS = 3;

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
    if (usualHours.some((usual) => Math.min((usual - hour + 24) % 24, (hour - usual + 24) % 24) <= MARGIN_HOURS))
      return null;
    return discountRefresh(situation, {
      summary: `On their last ${activeHours.length} active days they never logged in near ${String(hour).padStart(2, "0")}:00 UTC.`,
      evidence: { usual_hours_utc: usualHours },
    });
  },
};
