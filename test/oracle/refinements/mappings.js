// Mapped types. A `mapping` has an `origin`, its `modifier` ('', '?' or '-?'), `valueAt(key)` and perhaps `nameOf(key)`.
import { keysOf } from './keys.js';
import {
  defined,
  isArray,
  lazy,
  list,
  literal,
  memberNamed,
  object,
  partsOf,
  primitive,
  UNDEFINED,
  union,
  unsure,
} from './terms.js';

function slotAt({ modifier, valueAt }, keys, wasOptional) {
  const type = lazy(() => {
    const value = union(keys.map(valueAt));
    return modifier === '-?' && wasOptional ? defined(value) : value;
  });
  return { type, optional: modifier === '?' || (modifier === '' && wasOptional) };
}

/** An object with these keys. A member is optional if it is in `model`. */
export function mapKeys(mapping, keys, model) {
  const named = keys.flatMap((key) => partsOf(mapping.nameOf?.(key) ?? key).map((name) => ({ key, name })));
  const [members, indexes] = [[], []];
  for (const name of new Map(named.map((each) => [each.name.key, each.name])).values()) {
    const sources = named.filter((each) => each.name.key === name.key).map(({ key }) => key);
    const isOptionalIn = (part) => part.members && memberNamed(part, String(sources[0].value))?.optional;
    const { type, optional } = slotAt(mapping, sources, model !== undefined && partsOf(model).some(isOptionalIn));
    if (name.kind === 'literal') members.push({ name: String(name.value), type, optional });
    else indexes.push({ keys: name, type: optional ? () => union([type(), UNDEFINED]) : type });
  }
  return object(mapping.origin, members, indexes);
}

/** `{ [K in keyof T]: … }` */
export function mapMembers(mapping, model) {
  if (model.kind !== 'object') return mapKeys(mapping, partsOf(keysOf(model)), model);
  const keys = [...model.members.map(({ name }) => literal(name)), ...model.indexes.map((index) => index.keys)];
  return mapKeys(mapping, keys, model);
}

/** A mapped list keeps its length, and so the limits of that. */
function mapElements(mapping, model) {
  const elements = model.elements.map((element, index) => {
    if (model.elements.slice(0, index).some(({ rest }) => rest)) unsure('a mapped element after a rest');
    if (!element.rest) return slotAt(mapping, [literal(index)], element.optional);
    const { type, optional } = slotAt(mapping, [isArray(model) ? primitive('number') : literal(index)], isArray(model));
    return { ...element, type: optional && mapping.modifier === '?' ? () => union([type(), UNDEFINED]) : type };
  });
  return list(mapping.origin, elements, model);
}

/** The same where `T` is a type parameter that stands for `model`, which is no union. */
export function mapArgument(mapping, model) {
  if (model.kind === 'list' && !mapping.nameOf) return mapElements(mapping, model);
  if (model.kind === 'object') return mapMembers(mapping, model);
  const isOpen = /any|unknown|all|list|function/.test(model.kind) || model.sort === 'Instance';
  return isOpen ? unsure(`a mapping of ${model.kind}`) : model;
}
