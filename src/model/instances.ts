/** What the instances of generics are called: `PageUser` for `Page<User>`. */
import { createHash } from 'node:crypto';
import { cached } from './cached.js';
import { type Declaration, findTag, type Instance, partsOf, type Site, type Type } from './schema.js';
import { ownerOf, toPascalCase, wordForLiteral } from './words.js';

const LONGEST_NAME = 96;

/** How much of an argument goes into a name: `User`, `AdminUser` with its namespace, or `StaffAdminUser` with its file. */
export const PRECISIONS = ['name', 'namespace', 'file'] as const;

export type Precision = (typeof PRECISIONS)[number];

function shortened(name: string): string {
  if (name.length <= LONGEST_NAME) return name;
  return `${name.slice(0, LONGEST_NAME - 8)}${createHash('sha256').update(name).digest('hex').slice(0, 8)}`;
}

/** The name that a declaration lends to others. */
export function lentName({ name, comment }: Pick<Declaration, 'name' | 'comment'>): string {
  return findTag(comment, 'cppName')?.text.split(/\s/)[0] || name;
}

function qualifiersOf({ scope, position }: Declaration, precision: Precision): string {
  const words = precision === 'name' ? [] : precision === 'namespace' ? scope : [position.source.word ?? '', ...scope];
  return words.map(toPascalCase).join('');
}

function nameOfSite(site: Site, precision: Precision): string {
  const owner = ownerOf(site);
  return qualifiersOf(owner, precision) + owner.name + (site.member === undefined ? '' : toPascalCase(site.member));
}

function nameOfDeclaration(declaration: Declaration, precision: Precision): string {
  const { site, instance } = declaration;
  if (site) return nameOfSite(site, precision);
  if (instance) return toPascalCase(nameOfInstance(instance, precision));
  return qualifiersOf(declaration, precision) + toPascalCase(lentName(declaration));
}

const argumentNames = new Map(PRECISIONS.map((precision) => [precision, new WeakMap<Type, string>()]));

/** What a type argument adds to the name of an instance. */
export function nameOfArgument(type: Type, precision: Precision = 'name'): string {
  const compose = (): string => {
    const namesIn = (whole: Type): string[] => partsOf(whole).map((part) => nameOfArgument(part, precision));
    // Signatures of one type are named as one is.
    if (type.kind === 'map' && type.signatures) return `${[...new Set(namesIn(type.value))].join('Or')}Map`;
    const parts = namesIn(type);
    switch (type.kind) {
      case 'reference':
        return nameOfDeclaration(type.target, precision);
      case 'literal':
        return toPascalCase(wordForLiteral(type));
      case 'number':
        if (type.wire) return type.format === 'integer' ? 'Bigint' : `Big${toPascalCase(type.format)}`;
        return type.format === 'double' ? 'Number' : toPascalCase(type.format);
      case 'foreign':
        return toPascalCase(type.name);
      case 'union':
        return type.comment ? nameOfSite(type.site, precision) : parts.join('Or');
      default:
        return parts.join('') + toPascalCase(type.kind);
    }
  };
  return cached(argumentNames.get(precision) as WeakMap<Type, string>, type, () => shortened(compose()));
}

/** The generic's name, and then those of its arguments. */
export function nameOfInstance({ generic, typeArguments }: Instance, precision: Precision = 'name'): string {
  return generic + shortened(typeArguments.map((type) => nameOfArgument(type, precision)).join(''));
}
