export interface Pickup {
  kind: 'pickup';
  store: string;
}

export interface Courier {
  kind: 'courier';
  address: { street: string; city: string };
  speed: 'standard' | 'express';
}

export type Delivery = Pickup | Courier;
