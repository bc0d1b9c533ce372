import { createRequire } from 'node:module';
import { createCheckoutClient } from './checkout.client.js';

// The path starts at dist/addon/, where this module runs.
const addon = createRequire(import.meta.url)('../../build/Release/checkout.node');

/** `await checkout.price(order)` runs in C++. A wrong order rejects with an RpcError, whose `data` has the path. */
export const checkout = createCheckoutClient(addon.connect());
