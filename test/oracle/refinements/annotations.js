// How far the annotations of a member or an alias reach into its type.
import { allows, both, either, isLiteralCase, rulesOn } from './limits.js';
import { familyOf, isArray, list, mapParts, object, standIn, unsure, withLimits } from './terms.js';

const MAX_DEPTH = 8;

function annotateScalar(type, rules) {
  const added = [rulesOn(familyOf(type), rules)];
  const literals = type.limits.filter(isLiteralCase);
  const others = type.limits.filter((each) => !isLiteralCase(each));
  const values = literals.map((each) => each.find(([rule]) => rule === 'is')[1]);
  if (values.some((value) => allows(others, value) && !allows(added, value)))
    unsure('a bound on `uint8 | 1`, which is just `uint8`');
  return withLimits(type, either([literals, both(others, added)]));
}

export function annotate(whole, rules, depth = 0) {
  if (rules.length === 0) return whole;
  if (depth > MAX_DEPTH) unsure('an annotation on a type that contains itself');
  const counts = rulesOn('list', rules);
  const deep = rules.filter((rule) => !counts.includes(rule));
  const reach = (slot) => {
    if (deep.length === 0) return slot;
    const inner = annotate(slot.type(), deep, depth + 1);
    return { ...slot, type: () => inner };
  };
  return mapParts(whole, (type) => {
    const isMap = type.kind === 'object' && type.members.length === 0 && type.indexes.length > 0;
    if (counts.length > 0 && (isMap || (type.kind === 'list' && !isArray(type)))) unsure('a count on a map or a tuple');
    if (isMap) return object([type, rules], [], type.indexes.map(reach));
    if (type.kind === 'list')
      return list([type, rules], type.elements.map(reach), { ...type, limits: both(type.limits, [counts]) });
    if (type.sort === 'Branded') return standIn(type.sort, annotate(type.form, rules, depth));
    if (/standIn|all|any|unknown|nonPrimitive/.test(type.kind)) unsure(`an annotation on ${type.kind}`);
    return /number|string|template/.test(type.kind) ? annotateScalar(type, rules) : type;
  });
}
