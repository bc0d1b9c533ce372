/** @service */
export interface Calculator {
  subtract(minuend: number, subtrahend: number): number;
}
