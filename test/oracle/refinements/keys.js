// `keyof T` and `T[K]`.
import { intersect } from './intersections.js';
import { isUnlimited } from './limits.js';
import { ANY, familyOf, literal, mapParts, memberNamed, partsOf, primitive, typeOf, union, unsure } from './terms.js';

export function keysOf(type) {
  if (type.kind === 'union') return intersect(type.parts.map(keysOf));
  if (type.kind !== 'object') unsure(`the keys of ${type.kind}`);
  const indexed = type.indexes.flatMap(({ keys }) => (keys.kind === 'string' ? [keys, primitive('number')] : keys));
  return union([...type.members.map(({ name }) => literal(name)), ...indexed]);
}

function isAbout({ keys }, key) {
  if (keys.kind === 'number') return key.kind === 'number' || String(Number(key.value)) === String(key.value);
  return keys.kind === 'template' && (keys.key === key.key || keys.values.includes(key.value));
}

/** TypeScript consults the signature for all strings only where no other applies. */
function lookUpInObject(type, key) {
  const member = key.kind === 'literal' && memberNamed(type, String(key.value));
  if (member) return typeOf(member);
  const narrow = type.indexes.filter((index) => isAbout(index, key));
  const indexes = narrow.length > 0 ? narrow : type.indexes.filter(({ keys }) => keys.kind === 'string');
  return indexes.length > 0 ? intersect(indexes.map(typeOf)) : unsure('a key that is not there');
}

function lookUpInList({ elements }, key) {
  if (key.kind === 'number') return union(elements.map(typeOf));
  if (familyOf(key) !== 'number') unsure('a member of an array');
  const restAt = elements.findIndex(({ rest }) => rest);
  const reached =
    restAt >= 0 && key.value >= restAt ? elements.slice(restAt) : elements.slice(key.value, key.value + 1);
  return union(reached.map(typeOf));
}

export function lookUp(owner, keys) {
  if (!partsOf(keys).every(({ limits }) => limits && isUnlimited(limits))) unsure('a refined key');
  return mapParts(owner, (type) =>
    mapParts(keys, (key) => {
      if (type === ANY) return ANY;
      if (type.kind === 'list') return lookUpInList(type, key);
      return type.kind === 'object' ? lookUpInObject(type, key) : unsure(`a look-up in ${type.kind}`);
    }),
  );
}
