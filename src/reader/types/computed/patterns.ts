/** The patterns of template literal types and of keys. */
import * as ts from 'typescript/sync';
import { bigintType, literalPattern, type Type } from '../../../model/schema.js';
import { type Reader, report } from '../../program/context.js';
import type { Place } from './place.js';

const { TypeFlags } = ts;

/** The pattern of a template literal type. */
export function patternOf(reader: Reader, type: ts.Type, place: Place): string {
  const warn = (): void =>
    report(
      reader,
      'warning',
      place.node,
      `the letter case that '${reader.checker.typeToString(type)}' asks for is not enforced`,
    );
  const holeOf = (part: ts.Type): string => {
    const flags = part.isIntersectionType() ? part.getTypes().reduce((all, each) => all | each.flags, 0) : part.flags;
    if (flags & TypeFlags.StringMapping) warn();
    return `\${${flags & TypeFlags.NumberLike ? 'number' : flags & TypeFlags.BigIntLike ? 'bigint' : 'string'}}`;
  };
  if (!type.isTemplateLiteralType()) return holeOf(type);
  const holes = type.getTypes().map(holeOf);
  return type.texts.map((text, index) => literalPattern(text) + (holes[index] ?? '')).join('');
}

function withoutBrand(key: ts.Type): ts.Type {
  return key.isIntersectionType() ? (key.getTypes().find((part) => !part.isObjectType()) ?? key) : key;
}

/** What the keys of a Map are in JavaScript, given that they are keys in JSON. */
export function keyTypesOf(reader: Reader, keys: readonly ts.Type[], place: Place): Type[] {
  return keys.map(withoutBrand).map((key): Type => {
    if (key.isLiteralType())
      return typeof key.value === 'bigint' ? bigintType(reader.edition) : { kind: 'literal', value: key.value };
    if (key.flags & TypeFlags.NumberLike) return { kind: 'number', format: 'double' };
    return key.isTemplateLiteralType()
      ? { kind: 'string', pattern: patternOf(reader, key, place) }
      : { kind: 'string' };
  });
}

/** The patterns that keys of these types match: undefined for any key, and 'none' if one is no JSON key. */
export function keyPatternsOf(reader: Reader, keys: readonly ts.Type[], place: Place): string[] | undefined | 'none' {
  const patterns: string[] = [];
  for (const key of keys.map(withoutBrand)) {
    if (key.flags & (TypeFlags.String | TypeFlags.Any)) return undefined;
    if (key.isLiteralType()) patterns.push(literalPattern(String(key.value)));
    else if (key.flags & TypeFlags.Number) patterns.push('${index}');
    else if (key.flags & (TypeFlags.StringLike | TypeFlags.NumberLike)) patterns.push(patternOf(reader, key, place));
    else return 'none';
  }
  return patterns;
}
