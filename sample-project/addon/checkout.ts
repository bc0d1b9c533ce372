import type { Invoice, Order } from '../orders/order.js';

/** @service */
export interface Checkout {
  price(order: Order): Invoice;
}
