import { createRequire } from 'node:module';
import type { Invoice, Order } from '../orders/order.js';

// The path starts at dist/addon/, where this module runs.
const addon: { price(order: string): string } = createRequire(import.meta.url)('../../build/Release/pricing.node');

/** Prices an order in C++. What is not an Order throws a TypeError, whose `path` points at the wrong value. */
export function price(order: Order): Invoice {
  return JSON.parse(addon.price(JSON.stringify(order)));
}
