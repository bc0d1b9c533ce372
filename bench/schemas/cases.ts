// The shapes of the documents that the benchmark makes itself.

type integer = number;

/** A small message, as an RPC protocol sends them. */
export interface Order {
  id: integer;
  account: string;
  symbol: string;
  side: 'buy' | 'sell';
  price: number;
  quantity: integer;
  urgent: boolean;
  note?: string;
  venues: string[];
  at: { seconds: integer; nanos: integer };
}

/** A union that no tag tells apart, and whose first alternative fails only at its end. */
export type Untagged = { of: Untagged; left: number } | { of: Untagged; right: number } | null;

export type Tagged = { of: Tagged; kind: 'left' } | { of: Tagged; kind: 'right' } | null;
