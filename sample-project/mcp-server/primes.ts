/**
 * Exact answers about prime numbers.
 * @service
 */
export interface Primes {
  /**
   * Splits a number into its prime factors.
   * @param n A whole number. Give it as a string of digits if it has more than 15.
   */
  factor(/** @minimum 2 */ n: bigint): Factorization;

  /** Counts the primes in a range. A wide range takes long, and reports progress. */
  count(params: Range): Census;
}

export interface Factorization {
  /** In ascending order. */
  factors: Factor[];
  isPrime: boolean;
}

export interface Factor {
  prime: bigint;
  /** @integer */
  exponent: number;
}

export interface Range {
  /**
   * The first number to try.
   * @format uint32 @default 2
   */
  from?: number;
  /**
   * The last number to try.
   * @format uint32
   */
  to: number;
}

export interface Census {
  /** @integer */
  primes: number;
  /**
   * Absent if there is none.
   * @integer
   */
  largest?: number;
}
