/** The patterns of template literal types and of keys. */
import * as ts from 'typescript/sync';
import { literalPattern } from '../../../model/schema.js';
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

/** The patterns that keys of these types match: undefined for any key, and 'none' if one is no JSON key. */
export function keyPatternsOf(reader: Reader, keys: readonly ts.Type[], place: Place): string[] | undefined | 'none' {
  const patterns: string[] = [];
  for (const branded of keys) {
    const key = branded.isIntersectionType()
      ? (branded.getTypes().find((part) => !part.isObjectType()) ?? branded)
      : branded;
    if (key.flags & (TypeFlags.String | TypeFlags.Any)) return undefined;
    if (key.isLiteralType()) patterns.push(literalPattern(String(key.value)));
    else if (key.flags & TypeFlags.Number) patterns.push('${index}');
    else if (key.flags & (TypeFlags.StringLike | TypeFlags.NumberLike)) patterns.push(patternOf(reader, key, place));
    else return 'none';
  }
  return patterns;
}
