/**
 * How simulated people and attackers behave. These are plausible guesses, not measurements. They were fixed before
 * any score was tuned: changing one to improve a result makes the result worthless.
 */
export const START = Date.parse("2026-01-05T00:00:00Z");
export const DAYS = 90;
export const PEOPLE = 2_000;

/** Both scorers learn for this long before anything is counted or attacked. */
export const WARM_UP_DAYS = 14;

/** Shares of people. */
export const WHO = {
  joinsLater: 0.05,
  hasOffice: 0.65,
  hasSecondComputer: 0.3,
  behindSecurityProxy: 0.08,
  usesVpn: 0.08,
  /** Of those whose phone runs Safari. */
  usesPrivacyRelay: 0.2,
  travelsOften: 0.1,
};

export const ROUTINE = {
  /** The median person's; people differ log-normally. */
  loginsPerWorkday: 1.3,
  weekendActivity: 0.25,
  /** Shares of logins. */
  atAnyHour: 0.03,
  onSecondComputer: 0.2,
  onBorrowedComputer: 0.004,
  mistyped: 0.07,
  forgotten: 0.003,
  /** Of a phone's logins, a VPN user's outside the office, and a traveller's computer's. */
  onCarrier: 0.55,
  onVpn: 0.4,
  tetheredOnTrip: 0.15,
  /** The share of days spent at a café, a client's or a friend's, and of those at one not visited before. */
  daysElsewhere: 0.06,
  somewhereNew: 0.4,
};

export const CHANGE = {
  /** How many days a home keeps its address, each as likely. */
  leaseDays: [1, 7, 30, 365],
  computerLifeDays: 900,
  phoneLifeDays: 730,
  ispLifeDays: 1_100,
  /** The share of addresses that are placed in some other city of their country. */
  misplaced: 0.2,
};

export const TRAVEL = { daysBetween: 130, daysBetweenIfOften: 20, abroad: 0.4, longestDays: 8, inFlightLogin: 0.2 };

export const ATTACK = {
  /** The share of people who are taken over. It is high so that each figure rests on many takeovers. */
  victims: 0.5,
  /** The rest come at any hour. */
  inVictimsDaytime: 0.7,
  naiveOrigins: [
    { origin: "hosting", share: 40 },
    { origin: "vpn", share: 20 },
    { origin: "tor", share: 5 },
    { origin: "home", share: 35 },
  ],
  naiveScript: 0.3,
} as const;

/**
 * `anyone` is the chance that it happens to a person in the 90 days, attacked or not. `beforeTakeover` is the further
 * chance that it leads up to a takeover, by a log-normal delay with this median. Each is drawn independently.
 */
export const OTHER_EVENTS = [
  { type: "phishing", anyone: 0.15, beforeTakeover: 0.25, medianHours: 12 },
  { type: "mfa_change", anyone: 0.05, beforeTakeover: 0.05, medianHours: 1 },
  { type: "stolen_credentials", anyone: 0.02, beforeTakeover: 0.1, medianHours: 120 },
  { type: "leaked_password", anyone: 0.1, beforeTakeover: 0.1, medianHours: 240 },
  { type: "weak_password", anyone: 0.1, beforeTakeover: 0, medianHours: 0 },
  { type: "mfa_not_registered", anyone: 0.15, beforeTakeover: 0, medianHours: 0 },
] as const;

export const FINDING_MEDIAN_OPEN_DAYS = 21;
export const NEW_PHONE_CHANGES_MFA = 0.6;
