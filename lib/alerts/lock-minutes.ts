import { z } from "zod";

const TIME_RULE = "A lock lasts from one minute to one year.";
/** How long a rule or an analyst may lock an account. */
export const lockMinutes = z.coerce.number(TIME_RULE).int(TIME_RULE).min(1, TIME_RULE).max(525_600, TIME_RULE);
