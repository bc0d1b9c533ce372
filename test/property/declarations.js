// A random group of declarations that refer to each other.
import { KEYS, LITERAL_NUMBERS, LITERAL_STRINGS, NUMBERS } from './dice.js';
import { Expressions, forked } from './expressions.js';

const quote = JSON.stringify;
const numbersThat = (fits) => NUMBERS.filter((number) => Number.isSafeInteger(number) && fits(number)).join(' | ');

/** For the checker, an integer type is the union of the numbers in documents that fit it. */
export const PRELUDE = `type integer = ${forked('number', numbersThat(Number.isInteger))};
type uint8 = ${forked(
  'number',
  numbersThat((number) => number >= 0 && number < 256),
)};`;

/** Generics that only the checker can work out, each with the sorts of its parameters. */
const COMPUTING_GENERICS = [
  ['type #<T> = T extends object ? { [K in keyof T]?: #<T[K]> } : T', 'type'],
  ['type #<T> = { [K in keyof T]-?: NonNullable<T[K]> }', 'object'],
  ['type #<T> = { [K in keyof T]: { kind: K; a: T[K] } }[keyof T]', 'object'],
  ['type #<T, U> = { [K in keyof T as T[K] extends U ? K : never]: T[K] }', 'object', 'type'],
  ['type #<T, U> = Omit<T, keyof U> & U', 'object', 'object'],
  ['type #<T, U> = (T & { [K in Exclude<keyof U, keyof T>]?: never }) | U', 'object', 'object'],
  ['type #<T> = T extends readonly (infer Item)[] ? Item : T extends { a: infer A } ? [A] : T[]', 'type'],
  ['type #<T> = T extends unknown ? { a: T } : never', 'type'],
  ['type #<T, U> = [T] extends [U] ? T : [T, U]', 'type', 'type'],
];

class Group {
  lines = [];
  roots = [];
  /** The member of an enum that has each string as its value. */
  enumerators = new Map();

  constructor(dice) {
    this.dice = dice;
    const hasWireMembers = dice.chance(25);
    this.scope = { types: [], literals: [], objects: [], generics: [], later: [], hasWireMembers };
    this.expressions = new Expressions(dice, this.scope);
    const names = dice.times(3, 6, (index) => `T${index}`);
    dice.times(0, 2, (index) => this.literals(`E${index}`));
    dice.times(0, 2, (index) => this.generic(`Of${index}`));
    for (const [index, name] of names.entries()) {
      this.scope.later = dice.chance(50) ? names.slice(index, index + 2) : [];
      dice.oneOf(
        [5, () => this.interface(name)],
        [1, () => this.class(name)],
        [2, () => this.objectAlias(name)],
        [6, () => this.alias(name)],
        [1, () => this.typeOfConstant(name)],
      );
      this.scope.types.push(name);
      this.roots.push(name);
    }
  }

  add(text) {
    this.lines.push(`export ${text}`);
  }

  literals(name) {
    const { dice } = this;
    const strings = LITERAL_STRINGS.filter((each) => !this.enumerators.has(each));
    const values = dice.some(dice.pick([strings, LITERAL_NUMBERS, [...strings, ...LITERAL_NUMBERS]]), 2, 4);
    const members = values.map((value, index) => `M${index} = ${quote(value)}`);
    const declareEnum = (text) => {
      this.add(text);
      this.scope.literals.push(`${name}.M0`, `${name}.M1`, `(keyof typeof ${name} & string)`);
    };
    dice.oneOf(
      [1, () => declareEnum(`enum ${name} { M0, M1, M2 = 1 << 8 }`)],
      [
        3,
        () => {
          declareEnum(`${dice.pick(['', 'const ', 'declare '])}enum ${name} { ${members.join(', ')} }`);
          for (const [index, value] of values.entries())
            if (typeof value === 'string') this.enumerators.set(value, `${name}.M${index}`);
        },
      ],
      [
        1,
        () =>
          this.add(`const all${name} = ${quote(values)} as const; export type ${name} = typeof all${name}[number];`),
      ],
      [
        2,
        () => {
          this.add(`type ${name} = ${values.map((value) => quote(value)).join(' | ')};`);
          this.add(`namespace ${name} { export const ${members.join(', ')}; }`);
        },
      ],
    );
    this.scope.literals.push(name, name);
    if (dice.chance(30)) this.roots.push(name);
  }

  generic(name) {
    const { dice, scope } = this;
    if (!scope.hasWireMembers && dice.chance(45)) {
      const [text, ...parameters] = dice.pick(COMPUTING_GENERICS);
      this.add(`${text.replaceAll('#', name)};`);
      scope.generics.push({ name, parameters });
      return;
    }
    const names = ['T', 'U'].slice(0, dice.between(1, 2));
    const self = `${name}<${names.join(', ')}>`;
    const inner = new Expressions(dice, {
      ...scope,
      types: [...names, ...names],
      later: dice.chance(40) ? [self] : [],
    });
    const head = `${name}<${names.map((each) => `${each} = ${this.expressions.leaf()}`).join(', ')}>`;
    const isInterface = dice.chance(50);
    const body = isInterface ? `{ c: ${names.at(-1)}; ${inner.members(2, ['a', 'b', 'kind']).text} }` : inner.type(2);
    this.add(isInterface ? `interface ${head} ${body}` : `type ${head} = ${dice.pick(['', 'T | ', 'T[] | '])}${body};`);
    scope.generics.push({ name, parameters: names.map(() => 'type') });
    if (isInterface) scope.objects.push({ text: `${name}<${this.expressions.type(1)}>`, keys: ['c'] });
    if (dice.chance(30)) this.roots.push(name);
  }

  interface(name) {
    const { dice, expressions, scope } = this;
    const bases = dice.chance(50) ? dice.some(scope.objects, 1, dice.pick([1, 1, 2])) : [];
    const inherited = bases.flatMap(({ keys }) => keys);
    const free = KEYS.filter((key) => !inherited.includes(key));
    const own = bases.length === 0 && dice.chance(20) ? expressions.indexedMembers(2) : expressions.members(2, free);
    const narrowed = dice.some(bases[0]?.keys ?? [], 0, 1).filter((key) => KEYS.includes(key));
    const lines = narrowed.map((key) => `${quote(key)}: Exclude<${bases[0].text}[${quote(key)}], null | undefined>; `);
    const heritage = bases.length > 0 ? ` extends ${bases.map(({ text }) => text).join(', ')}` : '';
    this.add(`interface ${name}${heritage} { ${lines.join('')}${own.text} }`);
    const merged = dice.chance(15) ? free.filter((key) => !own.keys.includes(key)).slice(0, 1) : [];
    for (const key of merged) this.add(`interface ${name} { ${expressions.member(key, 1)} }`);
    scope.objects.push({ text: name, keys: [...inherited, ...own.keys, ...merged] });
  }

  class(name) {
    const { text, keys } = this.expressions.members(2);
    const hasMethods = this.scope.hasWireMembers;
    const hidden = forked(
      `static made = 0; ${hasMethods ? 'private secret = 1; run() {} get size() { return 1; }' : ''}`,
    );
    this.add(`class ${name} { ${text}; ${hidden} constructor(public zz: number) {} }`);
    if (!hasMethods) this.scope.objects.push({ text: name, keys: [...keys, 'zz'] });
  }

  objectAlias(name) {
    const { text, keys } = this.expressions.object(2);
    this.add(`type ${name} = ${text};`);
    this.scope.objects.push({ text: name, keys });
  }

  alias(name) {
    const { dice, expressions, scope } = this;
    const recursive = [`${name}[]`, `{ [key: string]: ${name} }`, `[${name}, ${name}]`, `{ a: ${name} }`];
    const alternatives = scope.later.length > 0 ? dice.some(recursive, 0, 1) : [];
    const type = dice.chance(25) ? expressions.objectUnion(2) : expressions.type(dice.between(2, 3));
    this.add(`type ${name} = ${[type, ...alternatives].join(' | ')};`);
  }

  typeOfConstant(name) {
    const { dice, expressions } = this;
    const value = (depth) =>
      dice.oneOf(
        [depth < 2 && 3, expressions.literal],
        [depth > 0, () => `[${dice.times(1, 2, () => value(depth - 1))}]`],
        [depth > 0 && 2, () => `{ ${dice.some(KEYS, 1, 3).map((key) => `${quote(key)}: ${value(depth - 1)}`)} }`],
      );
    this.lines.push(`const value${name} = ${value(2)}${dice.pick(['', ' as const'])};`);
    this.add(`type ${name} = typeof value${name};`);
  }
}

/** A namespace as `{ text, types, spell }`: `types` are its dotted names, and `spell` is for refusalsOf(). */
export function randomGroup(dice, name) {
  const { lines, roots, enumerators } = new Group(dice);
  return {
    text: `export namespace ${name} {\n  ${lines.join('\n  ')}\n}`,
    types: roots.map((root) => `${name}.${root}`),
    spell: (value) => enumerators.get(value)?.replace(/^/, `${name}.`),
  };
}
