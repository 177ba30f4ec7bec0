export interface City {
  name: string;
  countryCode: string;
  latitude: number;
  longitude: number;
  share: number;
}

export interface Provider {
  asn: number;
  share: number;
}

export interface Country {
  code: string;
  /** Of the organisation's people. */
  share: number;
  cities: City[];
  isps: Provider[];
  carriers: Provider[];
}

type Shares = Record<number, number>;
type Cities = Record<string, [latitude: number, longitude: number, share: number]>;

function providers(shares: Shares): Provider[] {
  return Object.entries(shares).map(([asn, share]) => ({ asn: Number(asn), share }));
}

function country(code: string, share: number, isps: Shares, carriers: Shares, cities: Cities): Country {
  return {
    code,
    share,
    isps: providers(isps),
    carriers: providers(carriers),
    cities: Object.entries(cities).map(([name, [latitude, longitude, share]]) => ({
      name,
      countryCode: code,
      latitude,
      longitude,
      share,
    })),
  };
}

/** Real ASNs with rough market shares. The well-known table lacks some carriers, and some share their ISP's ASN. */
export const COUNTRIES: Country[] = [
  country(
    "US",
    45,
    {
      7922: 29,
      7018: 15,
      20115: 13,
      701: 9,
      22773: 6,
      20001: 5,
      11427: 5,
      209: 4,
      5650: 4,
      6128: 4,
      14593: 2,
      30036: 2,
      16591: 2,
    },
    { 21928: 35, 6167: 34, 20057: 29, 6614: 2 },
    {
      "New York": [40.7, -74, 28],
      "San Francisco": [37.8, -122.4, 20],
      Chicago: [41.9, -87.6, 14],
      Austin: [30.3, -97.7, 12],
      Atlanta: [33.7, -84.4, 10],
      Seattle: [47.6, -122.3, 9],
      Denver: [39.7, -105, 7],
    },
  ),
  country(
    "GB",
    18,
    { 2856: 30, 5607: 21, 5089: 20, 13285: 11, 5378: 7, 6871: 6, 56478: 3, 13037: 2 },
    { 12576: 32, 35228: 28, 25135: 22, 206067: 18 },
    { London: [51.5, -0.1, 60], Manchester: [53.5, -2.2, 20], Bristol: [51.5, -2.6, 10], Edinburgh: [56, -3.2, 10] },
  ),
  country(
    "DE",
    15,
    { 3320: 40, 3209: 28, 8881: 12, 6805: 8, 9145: 4, 8422: 3, 8767: 3, 60294: 2 },
    { 3320: 36, 3209: 30, 6805: 34 },
    { Berlin: [52.5, 13.4, 40], Munich: [48.1, 11.6, 25], Hamburg: [53.6, 10, 20], Cologne: [50.9, 7, 15] },
  ),
  country(
    "IN",
    10,
    { 55836: 32, 24560: 26, 9829: 14, 24309: 12, 17488: 8, 133982: 8 },
    { 55836: 45, 45609: 37, 38266: 18 },
    { Bengaluru: [13, 77.6, 50], Mumbai: [19.1, 72.9, 25], Delhi: [28.6, 77.2, 25] },
  ),
  country(
    "NL",
    7,
    { 1136: 39, 33915: 39, 50266: 14, 15435: 8 },
    { 1136: 38, 31615: 34, 33915: 28 },
    { Amsterdam: [52.4, 4.9, 65], Eindhoven: [51.4, 5.5, 35] },
  ),
  country(
    "BR",
    5,
    { 28573: 38, 18881: 24, 27699: 16, 7738: 14, 28126: 8 },
    { 26599: 40, 22085: 35, 26615: 25 },
    { "São Paulo": [-23.6, -46.6, 70], Recife: [-8.1, -34.9, 30] },
  ),
  // Only visited.
  country("FR", 0, { 3215: 42, 12322: 24, 15557: 19, 5410: 15 }, {}, { Paris: [48.9, 2.4, 70], Nice: [43.7, 7.3, 30] }),
  country("ES", 0, { 3352: 45, 12479: 32, 12430: 23 }, {}, { Madrid: [40.4, -3.7, 50], Barcelona: [41.4, 2.2, 50] }),
  country("IT", 0, { 3269: 50, 30722: 27, 12874: 23 }, {}, { Rome: [41.9, 12.5, 1] }),
  country("CA", 0, { 577: 55, 812: 45 }, {}, { Toronto: [43.7, -79.4, 1] }),
  country("MX", 0, { 8151: 65, 17072: 35 }, {}, { "Mexico City": [19.4, -99.1, 1] }),
  country("JP", 0, { 4713: 40, 2516: 30, 17676: 30 }, {}, { Tokyo: [35.7, 139.7, 1] }),
  country("SG", 0, { 9506: 60, 4657: 40 }, {}, { Singapore: [1.3, 103.8, 1] }),
  country("VN", 0, { 45899: 50, 7552: 50 }, {}, { Hanoi: [21, 105.8, 1] }),
  country("RO", 0, { 8708: 75, 9050: 25 }, {}, { Bucharest: [44.4, 26.1, 1] }),
  country("ZA", 0, { 37457: 55, 37611: 45 }, {}, { "Cape Town": [-33.9, 18.4, 1] }),
];

/** The last two of each are missing from the well-known table. */
export const VPNS = providers({ 9009: 25, 212238: 25, 136787: 15, 39351: 10, 174: 15, 11878: 10 });
export const HOSTS = providers({ 14061: 20, 16509: 20, 16276: 15, 24940: 10, 20473: 10, 44477: 15, 35913: 10 });

/** Most exits are at ordinary hosts, and no list of exits is loaded. */
export const TOR_HOSTS = providers({ 60729: 25, 208323: 10, 53667: 30, 210558: 35 });
export const RELAYS = providers({ 36183: 45, 13335: 35, 54113: 20 });
export const IN_FLIGHT = providers({ 7155: 40, 64294: 30, 22351: 30 });
export const SECURITY_PROXY = 22616;
