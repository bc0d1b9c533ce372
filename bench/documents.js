// The texts that are timed: the three standard documents in several forms, and small messages.
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../scripts/project.js';
import { below, random, times, word } from './random.js';

export const standardNames = ['twitter', 'citm_catalog', 'canada'];

/** Strings and numbers are kept as they are written, and integer keys in their order, by marking them as strings. */
const thaw = (text) =>
  JSON.parse(text.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, (raw) => JSON.stringify(`#${raw}`)));
const freeze = (tree, indent) =>
  JSON.stringify(tree, null, indent).replace(/"#(?:[^"\\]|\\.)*"/g, (marked) => JSON.parse(marked).slice(1));

/** Rewrites the members of every object. */
function reshape(tree, change) {
  if (Array.isArray(tree)) return tree.map((item) => reshape(item, change));
  if (tree === null || typeof tree !== 'object') return tree;
  return Object.fromEntries(change(Object.entries(tree).map(([key, item]) => [key, reshape(item, change)])));
}

const sortedBy = (rank) => (members) =>
  members
    .map((member) => [rank(member[0]), member])
    .sort(([a], [b]) => a - b)
    .map(([, member]) => member);

const ranks = new Map();
const fixedRank = (key) => ranks.get(key) ?? ranks.set(key, random()).get(key);

/** The keys of the documents' maps do not start with a small letter, and a map has no unknown keys. */
const withUnknown = (members) =>
  /^#"[a-z]/.test(members[0]?.[0] ?? '')
    ? members.toSpliced(below(members.length + 1), 0, ['added', [word(), { seen: true, count: below(1000) }][below(2)]])
    : members;

/** A document of a schema's shape. It reads just as much TypeScript as the three schemas use. */
function invent(name) {
  const source = fs.readFileSync(path.join(root, 'bench/schemas', `${name}.ts`), 'utf8');
  const interfaces = new Map([...source.matchAll(/interface (\w+) \{(.*?)\}/gs)].map(([, type, body]) => [type, body]));
  const scalars = {
    null: () => null,
    boolean: () => random() < 0.5,
    integer: () => below(10 ** (1 + below(9))),
    number: () => random() * 180 - 90,
    string: () => times(1 + below(3), () => (random() < 0.1 ? word('あいうえお漢字') : word())).join(' '),
    '[number, number]': () => times(2, scalars.number),
  };
  const count = (depth) =>
    name === 'canada' ? [2, 150, 150][depth] : depth === 0 ? 120 : below(name === 'twitter' ? 3 : 9);
  const make = (type, depth) => {
    if (type in scalars) return scalars[type]();
    if (type.endsWith(' | null')) return random() < 0.5 ? null : make(type.slice(0, -7), depth);
    if (type.endsWith('[]')) return times(count(depth), () => make(type.slice(0, -2), depth + 1));
    if (type.startsWith('Record'))
      return Object.fromEntries(times(count(depth), () => [below(1e9), make(type.slice(15, -1), depth + 1)]));
    const members = [...interfaces.get(type).matchAll(/(\w+)(\??): (.*);/g)].filter((m) => !m[2] || random() < 0.5);
    return Object.fromEntries(members.map(([, key, , member]) => [key, make(member, depth)]));
  };
  return JSON.stringify(make(interfaces.keys().next().value, 0));
}

function standardForms(name, text) {
  const tree = thaw(text);
  return {
    [`${name}.minified`]: freeze(tree),
    [`${name}.indented`]: freeze(tree, 2),
    [`${name}.reordered`]: freeze(reshape(tree, sortedBy(fixedRank))),
    [`${name}.shuffled`]: freeze(reshape(tree, sortedBy(random))),
    [`${name}.unknown-keys`]: freeze(reshape(tree, withUnknown)),
  };
}

function order() {
  return JSON.stringify({
    id: below(1e9),
    account: `${word()}-${word()}`,
    symbol: word().slice(0, 4).toUpperCase(),
    side: random() < 0.5 ? 'buy' : 'sell',
    price: below(1e6) / 100,
    quantity: below(5000),
    urgent: random() < 0.2,
    note: random() < 0.3 ? times(3, () => word()).join(' ') : undefined,
    venues: times(1 + below(3), () => word()),
    at: { seconds: 1_700_000_000 + below(1e8), nanos: below(1e9) },
  });
}

/** Writes every text into `folder`. The standard documents come from `dataFolder`, or are invented without one. */
export function writeDocuments(folder, dataFolder) {
  const textOf = (name) => (dataFolder ? fs.readFileSync(path.join(dataFolder, `${name}.json`), 'utf8') : invent(name));
  const texts = Object.assign(
    { 'messages.minified': times(1000, order).join('\n') },
    ...standardNames.map((name) => standardForms(name, textOf(name))),
  );
  fs.mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(texts)) fs.writeFileSync(path.join(folder, name), text);
}
