// `A extends B`. Limits play no part in it.
import { ANY, familyOf, isArray, memberNamed, NEVER, typeOf, UNDEFINED, UNKNOWN, unsure } from './terms.js';

const MAX_DEPTH = 12;

/** The pairs of elements that must agree; undefined if the lengths do not. */
function pairElements(source, target) {
  if (isArray(target)) return source.elements.map((element) => [element, target.elements[0]]);
  const [have, want] = [source.elements, target.elements];
  const restAt = want.findIndex(({ rest }) => rest);
  if (want.some(({ optional, rest }) => optional && !rest)) unsure('an optional element in a condition');
  const fixed = restAt < 0 ? want.length : restAt;
  const tail = restAt < 0 ? 0 : want.length - restAt - 1;
  if (have.length < fixed + tail || (restAt < 0 && have.length > fixed)) return undefined;
  const pairs = have.map((element, index) => {
    const fromEnd = have.length - index;
    return [element, index < fixed ? want[index] : fromEnd <= tail ? want.at(-fromEnd) : want[restAt]];
  });
  return pairs.some(([one, other]) => one.optional && !other.rest) ? undefined : pairs;
}

function extendsObject(source, { members, indexes }, inner) {
  if (source === UNDEFINED || source.value === null) return false;
  if (indexes.length > 0 || (members.length > 0 && members.every(({ optional }) => optional)))
    unsure('a map or a weak type in a condition');
  if (source.kind === 'list' && members.some(({ name }) => /^\d/.test(name))) unsure('an element as a member');
  return members.every((wanted) => {
    const found = source.members && memberNamed(source, wanted.name);
    return found ? (wanted.optional || !found.optional) && inner(typeOf(found), typeOf(wanted)) : wanted.optional;
  });
}

/** `found(variable, type)` hears of each type that meets an `infer`. */
export function isAssignable(source, target, found, depth = 0) {
  if (depth > MAX_DEPTH) unsure('a condition on a recursive type');
  const inner = (one, other) => isAssignable(one, other, found, depth + 1);
  if (target.kind === 'infer') found(target.variable, source);
  if (target.kind === 'infer' || target === ANY || target === UNKNOWN || source === NEVER) return true;
  if (source === ANY || source === UNKNOWN) return source === ANY && target !== NEVER;
  if (source.kind === 'union') return source.parts.every((part) => inner(part, target));
  if (target.kind === 'union') return target.parts.some((part) => inner(source, part));
  if (source.kind === 'all') return source.parts.some((part) => inner(part, target));
  if (source.sort === 'Branded' && inner(source.form, target)) return true;
  switch (target.kind) {
    case 'number':
    case 'string':
    case 'undefined':
    case 'never':
      return familyOf(source) === target.kind;
    case 'literal':
      return source.kind === 'literal' && source.value === target.value;
    case 'template':
      return source.kind === 'template' ? unsure('two templates') : target.values.includes(source.value);
    case 'nonPrimitive':
      return /object|list|function|nonPrimitive|standIn/.test(source.kind) && source.sort !== 'Big';
    case 'list': {
      const pairs = source.kind === 'list' && (target.isReadonly || !source.isReadonly) && pairElements(source, target);
      return Boolean(pairs) && pairs.every(([one, other]) => inner(typeOf(one), typeOf(other)));
    }
    case 'function':
      // Only `Parameters` and `ReturnType` ask, and they leave the other part open.
      return source.kind === 'function' && ['parameters', 'result'].every((each) => inner(source[each], target[each]));
    case 'object':
      return extendsObject(source, target, inner);
    default:
      return unsure(`${target.kind} in a condition`);
  }
}
