import type { Limits } from './api.js';

const DEFAULT_LIMITS: Required<Limits> = {
  depth: 300,
  types: 50_000,
  members: 40_000,
  alternatives: 256,
  literals: 10_000,
};

/** What is wrong with the limits that a user gives. */
export function limitMistakes(given: Partial<Limits>): string[] {
  return Object.entries(given).flatMap(([name, value]) => {
    if (!Object.hasOwn(DEFAULT_LIMITS, name))
      return `'${name}' is no limit: the limits are ${Object.keys(DEFAULT_LIMITS).join(', ')}`;
    const isUsable = value === undefined || (Number.isSafeInteger(value) && value > 0);
    return isUsable ? [] : `the limit '${name}' needs a whole number from 1`;
  });
}

/** The `given` limits, and the defaults of the others. */
export function completeLimits(given: Partial<Limits>): Required<Limits> {
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}
