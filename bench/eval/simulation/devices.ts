import type { Dice } from "./dice";

/** A user agent for each day, as the browser upgrades itself. */
export type Device = (day: number) => string;

interface Model {
  share: number;
  releaseDays: number;
  agent(release: number): string;
}

const WINDOWS = "Windows NT 10.0; Win64; x64";
const MAC = "Macintosh; Intel Mac OS X 10_15_7";
const ANDROID = "Linux; Android 10; K";

function chromium(share: number, platform: string, tail: (version: number) => string = () => "Safari/537.36"): Model {
  return {
    share,
    releaseDays: 28,
    agent: (release) =>
      `Mozilla/5.0 (${platform}) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${140 + release}.0.0.0 ${tail(140 + release)}`,
  };
}

function firefox(share: number, platform: string): Model {
  return {
    share,
    releaseDays: 28,
    agent: (release) => `Mozilla/5.0 (${platform}; rv:${143 + release}.0) Gecko/20100101 Firefox/${143 + release}.0`,
  };
}

function webkit(share: number, platform: (release: number) => string, tail: (release: number) => string): Model {
  return {
    share,
    releaseDays: 50,
    agent: (release) => `Mozilla/5.0 (${platform(release)}) AppleWebKit/605.1.15 (KHTML, like Gecko) ${tail(release)}`,
  };
}

const iphone = (release: number): string => `iPhone; CPU iPhone OS 18_${release} like Mac OS X`;

export const COMPUTERS = [
  chromium(40, WINDOWS),
  chromium(20, MAC),
  chromium(17, WINDOWS, (version) => `Safari/537.36 Edg/${version}.0.0.0`),
  webkit(
    10,
    () => MAC,
    (release) => `Version/18.${release} Safari/605.1.15`,
  ),
  firefox(6, WINDOWS),
  firefox(2, "Macintosh; Intel Mac OS X 10.15"),
  firefox(2, "X11; Linux x86_64"),
  chromium(3, "X11; Linux x86_64"),
];

export const PHONES = [
  webkit(46, iphone, (release) => `Version/18.${release} Mobile/15E148 Safari/604.1`),
  webkit(7, iphone, (release) => `CriOS/${140 + release}.0.7339.122 Mobile/15E148 Safari/604.1`),
  chromium(43, ANDROID, () => "Mobile Safari/537.36"),
  firefox(4, "Android 15; Mobile"),
];

export const SCRIPTS = ["python-requests/2.32.3", "curl/8.5.0", "Go-http-client/1.1", "axios/1.7.9"];

const MEAN_UPGRADE_LAG_DAYS = 10;
const LONGEST_LAG_DAYS = 100;

export function newDevice(dice: Dice, models: Model[]): Device {
  const { agent, releaseDays } = dice.byShare(models);
  const lag = Math.min(LONGEST_LAG_DAYS, dice.exponential(MEAN_UPGRADE_LAG_DAYS));
  return (day) => agent(Math.floor((day + LONGEST_LAG_DAYS - lag) / releaseDays));
}

/** A device, and from `replacedOn` its successor, which is as often as not the same model. */
export function replaceable(dice: Dice, models: Model[], replacedOn: number): Device {
  const first = newDevice(dice, models);
  const second = dice.chance(0.5) ? first : newDevice(dice, models);
  return (day) => (day < replacedOn ? first : second)(day);
}
