import type { Delivery } from './delivery.js';

/** An alias of this name is a 64-bit integer in C++. */
type integer = number;

export interface Item {
  name: string;
  /**
   * @minimum 1
   * @maximum 1000
   */
  quantity: integer;
  /**
   * @minimum 0
   * @maximum 100000000
   */
  unitCents: integer;
}

export interface Order {
  customer: string;
  /** @minItems 1 */
  items: Item[];
  delivery: Delivery;
  /** Printed on the invoice as it stands. */
  note?: string;
}

export interface Invoice {
  customer: string;
  lines: { text: string; cents: integer }[];
  totalCents: integer;
  note?: string;
}
