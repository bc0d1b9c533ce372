// Random values of the types of fixtures/lab.ts, and a text by which any two values can be compared.
import fc from 'fast-check';

const few = (item) => fc.array(item, { maxLength: 4 });
const mapOf = (key, value) => few(fc.tuple(key, value)).map((entries) => new Map(entries));
const setOf = (item) => few(item).map((items) => new Set(items));
const plain = (members) => fc.tuple(...members.map(([, value]) => value)).map((values) => objectOf(members, values));
const objectOf = (members, values) =>
  Object.fromEntries(members.flatMap(([key], index) => (values[index] === undefined ? [] : [[key, values[index]]])));
const record = (members) => plain(Object.entries(members));
const maybe = (value) => fc.option(value, { nil: undefined, freq: 2 });

const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string(), fc.constantFrom('{"1":', ',"2":3', '\\', '\r\n'));
const key = fc.oneof(text, fc.constantFrom('__proto__', 'constructor', 'toJSON', '', '#1', '2', '1', '10'));
const real = fc.double({ noNaN: true, noDefaultInfinity: true });
const id = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const at = fc.date({ noInvalidDate: true });
const bytes = fc.uint8Array({ maxLength: 40 });
const finite = { noNaN: true, noDefaultInfinity: true };

const { page, tree, anything } = fc.letrec((tie) => ({
  page: record({ items: few(id), next: fc.option(tie('page'), { nil: undefined, maxDepth: 3 }) }),
  tree: fc.oneof(
    { maxDepth: 4 },
    record({ at }),
    record({ left: tie('tree'), op: fc.constant('+'), right: tie('tree') }),
    record({ left: tie('tree'), op: fc.constant('-'), ids: setOf(id) }),
  ),
  anything: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(text, real, fc.boolean(), fc.constant(null)),
    few(tie('anything')),
    mapOf(key, tie('anything')).map(Object.fromEntries),
  ),
}));

const change = (kind, value) => record({ kind: fc.constant(kind), value });

export const sample = record({
  text,
  real,
  small: fc.integer(),
  flag: fc.boolean(),
  level: fc.constantFrom(1, 5),
  id,
  large: fc.bigInt(0n, 2n ** 64n - 1n),
  digits: id.map(String),
  at,
  // A view of a part of its memory.
  bytes: bytes.map((whole) => whole.subarray(1)),
  memory: bytes.map(({ buffer }) => buffer),
  shorts: fc.int16Array(),
  floats: fc.float32Array(finite),
  reals: fc.float64Array(finite),
  longs: fc.bigInt64Array(),
  byName: mapOf(key, at),
  byNumber: mapOf(fc.oneof(fc.nat(20), real), id),
  byLevel: mapOf(fc.constantFrom(1, 5), text),
  record: mapOf(key, id).map(Object.fromEntries),
  tags: setOf(text),
  pair: fc.oneof(fc.tuple(id, at), fc.tuple(id, at, bytes)),
  row: fc.tuple(text, few(id)).map(([first, rest]) => [first, ...rest]),
  page,
  tree,
  changes: few(
    fc.oneof(
      change('moved', at),
      change(
        'renamed',
        fc.oneof(
          text,
          at.map((date) => date.toISOString()),
        ),
      ),
      change('counted', id),
      change('stored', bytes),
    ),
  ),
  mixed: few(fc.oneof(id, real, at, fc.constantFrom('never', null), setOf(at), mapOf(key, id))),
  maybe: maybe(fc.option(at)),
  ['__proto__']: id,
  anything,
});

/** Strings that are, or nearly are, a date, a bigint or base64. */
export const lookalike = fc.oneof(
  at.map((date) => date.toISOString()),
  fc
    .tuple(at, fc.constantFrom('1Z', '001Z', '10Z', '1234Z', '+00:00', 'z'))
    .map(([date, end]) => date.toISOString().replace('Z', end)),
  at.map((date) => date.toISOString().split('T')[0]),
  fc.bigInt(-(2n ** 65n), 2n ** 65n).map(String),
  fc.base64String(),
  fc.string({ unit: fc.constantFrom(...'01AQgz+/-_= '), maxLength: 8 }),
);

/** Shows the class of each part, the sign of a zero, and the order of a Map or a Set. */
export function show(value) {
  if (typeof value === 'string') return JSON.stringify(value);
  if (Object(value) !== value) return `${typeof value} ${Object.is(value, -0) ? '-0' : value}`;
  const { name } = Object.getPrototypeOf(value).constructor;
  if (value instanceof Date) return `Date ${value.getTime()}`;
  const parts = value instanceof ArrayBuffer ? new Uint8Array(value) : value;
  const items = name === 'Object' ? Object.entries(value).map(show).sort() : Array.from(parts, show);
  return `${name}(${items.join(', ')})`;
}
