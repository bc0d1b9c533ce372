/** What a type may be, once unions, aliases and enums are seen through. */
import { findTag, isNullish, type LiteralType, type Type } from '../model/schema.js';

const known = new WeakMap<Type, readonly Type[]>();

function expand(type: Type): readonly Type[] {
  if (type.kind === 'never') return [];
  if (type.kind === 'union') {
    const leaves = type.alternatives.flatMap(leavesOf);
    return type.comment && findTag(type.comment, 'cppType') ? [type, ...leaves.filter(isNullish)] : leaves;
  }
  if (type.kind !== 'reference' || findTag(type.target.comment, 'cppType')) return [type];
  const { body } = type.target;
  if (body.kind === 'alias') return leavesOf(body.type);
  if (body.kind !== 'enum') return [type];
  return body.enumerators.map(({ name, value }) => ({
    kind: 'literal',
    value,
    enumerator: { owner: type.target, name },
  }));
}

/** The alternatives of a type, none of them a union or an alias unless `@cppType` hides what is in it. `never` has none. */
export function leavesOf(type: Type): readonly Type[] {
  let leaves = known.get(type);
  if (!leaves) {
    known.set(type, []); // Ends an alias that is one of its own alternatives.
    leaves = [...new Set(expand(type))];
    known.set(type, leaves);
  }
  return leaves;
}

export function isLiteral(type: Type): type is LiteralType {
  return type.kind === 'literal';
}

/** The literal that a type is, if it allows no other value. */
export function onlyLiteralOf(type: Type): LiteralType | undefined {
  const leaves = leavesOf(type);
  const [first] = leaves;
  const isAlone = first && isLiteral(first) && leaves.every((leaf) => isLiteral(leaf) && leaf.value === first.value);
  return isAlone ? first : undefined;
}
