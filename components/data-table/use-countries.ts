"use client";
import useSWRImmutable from "swr/immutable";
import { type FindCountry, loadCountries } from "./recognise-search";

/** Finds no country until `wanted` has been true and the names have arrived. */
export function useCountries(wanted: boolean): FindCountry {
  const { data } = useSWRImmutable(wanted ? "countries" : null, async () => ({ find: await loadCountries() }));
  return data?.find ?? (() => null);
}
