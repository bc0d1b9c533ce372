// A random group of declarations that refer to each other.
import { KEYS, LITERAL_NUMBERS, LITERAL_STRINGS } from './dice.js';
import { Expressions } from './expressions.js';
import { annotated, NUMBER_NAMES, SORTS } from './refinements.js';
import { forked } from './views.js';

const quote = JSON.stringify;

const DEEP_PARTIAL = ['type #<T> = T extends object ? { [K in keyof T]?: #<T[K]> } : T', 'type'];

/** Generics that only the checker can work out, each with the sorts of its parameters. */
const COMPUTING_GENERICS = [
  DEEP_PARTIAL,
  [DEEP_PARTIAL[0], 'object'],
  ['type #<T> = T extends object ? { readonly [K in keyof T]: #<T[K]> } : T', 'object'],
  ['type #<T> = { [K in keyof T]: T[K] | null }', 'tuple'],
  ['type #<T, U> = { [K in keyof T]: T[K] extends U ? T[K][] : T[K] }', 'object', 'filter'],
  ['type #<T, U> = { [K in keyof T]: T[K] extends number ? U : T[K] }', 'object', 'type'],
  ['type #<T extends { kind: string; a?: unknown }> = { [E in T as E["kind"]]: E["a"] }', 'tagged'],
  ['type #<T extends { kind: string; a?: unknown }> = { [K in T["kind"]]: Extract<T, { kind: K }>["a"] }', 'tagged'],
  ['type #<T> = T extends { a: infer A } ? A : null', 'holder'],
  ['type #<T> = T extends { a: infer A; b: infer B } ? { a: B; c: A } : T', 'holder'],
  ['type #<T> = T extends [...unknown[], infer Last] ? Last : null', 'tuple'],
  ['type #<T> = T extends [infer First, ...unknown[]] ? { a: First; b?: T } : T', 'tuple'],
  ['type #<T extends unknown[], U> = [U, ...T]', 'tuple', 'type'],
  ['type #<T, U> = T extends U ? T[] : { a: T }', 'union', 'filter'],
  ['type #<T> = { [K in keyof T]-?: NonNullable<T[K]> }', 'object'],
  ['type #<T> = { [K in keyof T]: { kind: K; a: T[K] } }[keyof T]', 'object'],
  ['type #<T, U> = { [K in keyof T as T[K] extends U ? K : never]: T[K] }', 'object', 'filter'],
  ['type #<T, U> = Omit<T, keyof U> & U', 'object', 'object'],
  ['type #<T, U> = (T & { [K in Exclude<keyof U, keyof T>]?: never }) | U', 'object', 'object'],
  ['type #<T> = T extends readonly (infer Item)[] ? Item : T extends { a: infer A } ? [A] : T[]', 'type'],
  ['type #<T> = T extends unknown ? { a: T } : never', 'type'],
  ['type #<T, U> = [T] extends [U] ? T : [T, U]', 'type', 'filter'],
];

class Group {
  /** `{ name, text }`, in their order. */
  declarations = [];
  roots = [];
  /** The member of an enum that has each string as its value. */
  enumerators = new Map();

  constructor(dice) {
    this.dice = dice;
    const refined = dice.chance(85) ? { number: [...NUMBER_NAMES], string: [], list: [] } : undefined;
    this.scope = { types: [], literals: [], functions: [], objects: [], generics: [], later: [], refined };
    this.expressions = new Expressions(dice, this.scope);
    const names = dice.times(3, 6, (index) => `T${index}`);
    if (refined) dice.times(1, 4, (index) => this.declare(`R${index}`, this.refinedAlias));
    dice.times(0, 2, (index) => this.declare(`E${index}`, this.literals));
    dice.times(0, 1, (index) => this.declare(`f${index}`, this.function));
    dice.times(1, 3, (index) => this.declare(`Of${index}`, this.generic));
    for (const [index, name] of names.entries()) {
      this.scope.later = dice.chance(40) ? names.slice(index, index + 2) : [];
      const kind = dice.oneOf(
        [10, () => this.interface],
        [2, () => this.class],
        [refined ? 1 : 0, () => this.classWithToJson],
        [4, () => this.objectAlias],
        [10, () => this.alias],
        [7, () => this.instanceAlias],
        [1, () => this.typeOfConstant],
      );
      this.declare(name, kind);
      this.scope.types.push(name);
      this.roots.push(name);
    }
  }

  declare(name, kind) {
    this.declarations.push({ name, text: '' });
    kind.call(this, name);
  }

  add(text, head = 'export ') {
    this.declarations.at(-1).text += `${head}${text}\n`;
  }

  refinedAlias(name) {
    const sort = this.dice.pick(SORTS);
    this.add(`${annotated(this.expressions, `export type ${name} =`, 0, sort)};`, '');
    this.scope.refined[sort].push(name);
    if (this.dice.chance(10)) this.roots.push(name);
  }

  function(name) {
    const leaf = () => this.expressions.leaf();
    this.add(`declare function ${name}${this.expressions.signature(leaf)}: ${leaf()};`);
    this.scope.functions.push(name);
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
    if (dice.chance(65)) {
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
    if (this.scope.refined && this.dice.chance(40)) {
      const hidden = 'private secret = 1; run() {} get size() { return 1; }';
      this.add(`${forked(`class ${name} `, `type ${name} = Instance<`)}{ ${text}; ${forked(`${hidden} }`, '}>;')}`);
      return;
    }
    this.add(`class ${name} { ${text}; static made = 0; constructor(public zz: number) {} }`);
    this.scope.objects.push({ text: name, keys: [...keys, 'zz'] });
  }

  classWithToJson(name) {
    // Beside data, a result such as `any` is a warning, and the data stands.
    const hasData = this.dice.chance(50);
    const head = forked(
      `class ${name} { ${hasData ? '' : 'private '}cents = 0; toJSON(): `,
      `type ${name} = Instance<`,
    );
    const result = this.expressions.type(this.dice.between(0, 2));
    this.add(`${head}${hasData ? `{ a: ${result} }` : result}${forked(' { throw this; } }', '>;')}`);
  }

  instanceAlias(name) {
    this.add(`type ${name} = ${this.expressions.instance(2)};`);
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
    this.add(`const value${name} = ${value(2)}${dice.pick(['', ' as const'])};`, '');
    this.add(`type ${name} = typeof value${name};`);
  }
}

/** Declarations that are yet to be put in files. `roots` are the names of the types to try. */
export function randomDeclarations(dice) {
  const { declarations, roots, enumerators, scope } = new Group(dice);
  return { declarations, roots, enumerators, isRefined: scope.refined !== undefined };
}
