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

/** Arrays of tiny arrays, such as the faces of a mesh. */
export interface Mesh {
  faces: integer[][];
}

/** A deep tree of tagged nodes. */
export type Term =
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string }
  | { kind: 'unary'; operator: '-' | '!'; operand: Term }
  | { kind: 'binary'; operator: '+' | '*' | '<'; left: Term; right: Term }
  | { kind: 'call'; callee: string; operands: Term[] };
