// Random type expressions. Some are mistakes, which the checker weeds out later.
import { KEYS, LITERAL_NUMBERS, LITERAL_STRINGS } from './dice.js';
import { annotated, refinedLeaf } from './refinements.js';

const quote = JSON.stringify;
const union = (parts) => `(${parts.join(' | ')})`;

const NARROW_KEYS = ['number', '`x-${string}`'];
const INFERRED = ['B', '[B, A]', '{ a: A; b?: B }', 'A | B[]', 'A & B'];
const TEMPLATES = ['`id-${number}`', '`id-${string}`', '`x-${string}`', '`${number}px`', '`${number}`', '`${bigint}`'];

/**
 * The scope has lists of what is declared so far: `types`, `literals` and `functions` (names), `objects` (`{ text, keys }`) and
 * `generics` (`{ name, parameters }`); `later`, the names that make a recursion; and `refined`, the
 * names of refined aliases by sort, unless the group has no refinements.
 */
export class Expressions {
  constructor(dice, scope) {
    this.dice = dice;
    this.scope = scope;
  }

  string = () => quote(this.dice.pick(LITERAL_STRINGS));
  literal = () => quote(this.dice.pick([...LITERAL_STRINGS, ...LITERAL_NUMBERS, true, false]));
  keys = (keys = KEYS) => union(this.dice.some(keys, 1, 3).map((key) => quote(key)));

  leaf() {
    const { dice, scope } = this;
    return dice.oneOf(
      [10, () => dice.pick(['string', 'number', 'boolean'])],
      [scope.refined ? 22 : 0, () => refinedLeaf(this)],
      [4, this.literal],
      [3, () => union(dice.times(2, 4, dice.pick([this.string, this.literal])))],
      [2, () => dice.pick(TEMPLATES)],
      [2, () => dice.pick(['null', 'null', 'unknown', 'any', 'object', '{}', '(string & {})', 'never[]'])],
      [scope.literals.length && 4, () => dice.pick(scope.literals)],
      [scope.types.length && 10, () => dice.pick(scope.types)],
    );
  }

  type(depth) {
    if (depth <= 0) return this.leaf();
    const { dice, scope } = this;
    const inner = () => this.type(depth - dice.between(1, 2));
    return dice.oneOf(
      [4, () => this.leaf()],
      [5, () => union(dice.times(2, 3, inner))],
      [2, () => union([inner(), 'null'])],
      [3, () => this.objectUnion(depth)],
      [3, () => dice.pick([`#[]`, `Array<#>`, `(readonly #[])`, `ReadonlyArray<#>`]).replace('#', inner)],
      [3, () => this.tuple(inner)],
      [2, () => this.map(inner)],
      [1, () => this.signatures(inner)],
      [6, () => this.object(depth).text],
      [scope.generics.length && 9, () => this.instance(depth)],
      [8, () => this.computed(depth, inner)],
      [1, () => this.narrowedByObject(depth, inner)],
    );
  }

  /** A reference to the declaration itself or to a later one, in a place where a finite value can do without it. */
  recursion() {
    const { dice, scope } = this;
    const forms = [
      '#[]',
      '(# | null)',
      '(string | #)',
      '{ [key: string]: # }',
      '[number, #?]',
      '{ a?: # }',
      '[#, #][]',
    ];
    return dice.pick(forms).replaceAll('#', dice.pick(scope.later));
  }

  tuple(inner) {
    const { dice } = this;
    const head = dice.times(0, 3, inner);
    const tail = dice.oneOf(
      [4, () => []],
      [2, () => dice.times(1, 2, () => `${inner()}?`)],
      [2, () => [`...${inner()}[]`, ...dice.times(0, 1, inner)]],
      [1, () => [`${inner()}?`, `...Array<${inner()}>`]],
      [1, () => [`...[first: ${inner()}, second?: ${inner()}]`]],
      [head.length && 2, () => [head[0]]],
    );
    return `[${[...head, ...tail].join(', ')}]`;
  }

  map(inner) {
    const key = this.dice.pick(['string', 'string', 'string', 'number', '`x-${string}`']);
    return this.dice.chance(50) ? `Record<${key}, ${inner()}>` : `{ [key: ${key}]: ${inner()} }`;
  }

  member(key, depth) {
    const { dice, scope } = this;
    const name = quote(key);
    return dice.oneOf(
      [14, () => `${name}: ${this.type(depth)}`],
      [8, () => `${name}?: ${this.type(depth)}`],
      [scope.refined ? 9 : 0, () => annotated(this, `${name}${dice.pick(['', '', '?'])}:`, depth)],
      [1, () => `readonly ${name}: ${this.type(depth)} | undefined`],
      [1, () => `${name}?: ${dice.pick(['never', 'undefined'])}`],
      [scope.later.length && 2, () => `${name}: ${this.recursion()}`],
      [scope.later.length && 1, () => `${name}?: ${dice.pick(scope.later)}`],
    );
  }

  /** The text between the braces of an object type, and its keys. */
  members(depth, freeKeys = KEYS) {
    const keys = this.dice.some(freeKeys, 1, 3);
    return { text: keys.map((key) => this.member(key, depth - 1)).join('; '), keys };
  }

  /** Members beside one or two index signatures that they all fit. */
  indexedMembers(depth) {
    const { dice } = this;
    const keys = dice.some(KEYS, 1, 2);
    const types = keys.map(() => this.type(depth - 1));
    const lines = keys.map((key, index) => `${quote(key)}${dice.pick(['', '?'])}: ${types[index]}`);
    const narrow = union([...types, this.leaf(), 'undefined']);
    const wide = dice.pick(['unknown', union([narrow, this.leaf()])]);
    const signatures = dice.oneOf(
      [3, () => [`[key: ${dice.pick(['string', 'string', '`x-${string}`'])}]: ${wide}`]],
      [1, () => [`[key: string]: ${wide}`, `[key: ${dice.pick(NARROW_KEYS)}]: ${narrow}`]],
    );
    return { text: [...lines, ...signatures].join('; '), keys };
  }

  /** Index signatures that all hold for the keys which they cover. */
  signatures(inner) {
    const { dice } = this;
    const shared = inner();
    const overlapping = () => dice.pick([inner, () => union([shared, inner()]), () => union([shared, this.leaf()])])();
    return dice.oneOf(
      [3, () => `(${dice.times(2, 3, () => this.map(overlapping)).join(' & ')})`],
      [1, () => `{ ${NARROW_KEYS.map((key) => `[key: ${key}]: ${inner()}`).join('; ')} }`],
      [1, () => `{ [key: string]: ${union([shared, inner()])}; [key: ${dice.pick(NARROW_KEYS)}]: ${shared} }`],
    );
  }

  /** An intersection in which a primitive meets an object type: a real one, or a brand. */
  narrowedByObject(depth, inner) {
    const { dice } = this;
    const real = `{ ${dice.pick(['a', 'b'])}: ${dice.pick(['string', 'number[]'])}; c?: ${inner()} }`;
    const object = dice.oneOf([3, () => real], [1, () => this.object(depth - 1).text], [1, () => '{ kind: "id" }']);
    const primitive = dice.pick(['string', 'string', 'number']);
    return dice.oneOf(
      [1, () => union([`(${primitive} & ${object})`, inner()])],
      [1, () => `({ a: ${object} | ${primitive} } & { a: ${object} })`],
    );
  }

  /** An object type as `{ text, keys }`. */
  object(depth) {
    const { dice, scope } = this;
    const braced = ({ text, keys }) => ({ text: `{ ${text} }`, keys });
    return dice.oneOf(
      [6, () => braced(this.members(depth))],
      [1, () => braced(this.indexedMembers(depth))],
      [scope.objects.length && (depth > 0 ? 3 : 12), () => dice.pick(scope.objects)],
      [depth > 0 && 2, () => this.intersection(depth)],
      [depth > 0 && 4, () => this.mapped(depth)],
    );
  }

  intersection(depth) {
    const left = this.object(depth - 1);
    const right = this.dice.oneOf(
      [6, () => this.object(depth - 1)],
      [2, () => ({ text: this.objectUnion(depth - 1), keys: [] })],
      [1, () => ({ text: this.map(() => this.dice.pick(['unknown', this.leaf()])), keys: [] })],
      [left.keys.length && 2, () => this.overlapping(left.keys, depth - 1)],
    );
    return { text: `(${left.text} & ${right.text})`, keys: [...new Set([...left.keys, ...right.keys])] };
  }

  overlapping(keys, depth) {
    const own = this.members(depth, keys);
    return { ...own, text: `{ ${own.text} }` };
  }

  mapped(depth) {
    const { dice } = this;
    const { text, keys } = this.object(depth - 1);
    const chosen = dice.some(keys.length > 0 ? keys : KEYS, 1, 2);
    const names = union(chosen.map((key) => quote(key)));
    const modifier = dice.pick(['', '?', '-?']);
    const wrapped = (type) => dice.pick([type, `${type}[]`, `${type} | null`, `{ a: ${type} }`, `[K, ${type}]`]);
    return dice.oneOf(
      [4, () => ({ text: `${dice.pick(['Partial', 'Partial', 'Required', 'Readonly'])}<${text}>`, keys })],
      [2, () => ({ text: `Pick<${text}, ${names}>`, keys: chosen })],
      [2, () => ({ text: `Omit<${text}, ${names}>`, keys: keys.filter((key) => !chosen.includes(key)) })],
      [1, () => ({ text: `Record<${names}, ${this.type(depth - 1)}>`, keys: chosen })],
      [2, () => ({ text: `{ [K in keyof ${text}]${modifier}: ${wrapped(`${text}[K]`)} }`, keys })],
      [1, () => ({ text: `{ [K in keyof ${text}]${modifier}: ${this.leaf()} }`, keys })],
      [
        2,
        () => ({
          text: `{ [K in keyof ${text} as \`x-\${K & string}\`]${modifier}: ${text}[K] }`,
          keys: keys.map((key) => `x-${key}`),
        }),
      ],
      [1, () => ({ text: `{ [K in ${names} as \`x-\${K}\`]${modifier}: K }`, keys: chosen.map((key) => `x-${key}`) })],
    );
  }

  /** Objects that a tag tells apart, more or less well, or that nothing does. */
  objectUnion(depth) {
    const { dice, scope } = this;
    const key = dice.pick(['kind', 'kind', 'a']);
    const others = KEYS.filter((each) => each !== key);
    const tag = () =>
      dice.oneOf(
        [8, this.string],
        [3, this.literal],
        [2, () => union(dice.times(2, 2, this.literal))],
        [1, () => dice.pick(['string', 'null', 'number', 'boolean'])],
        [scope.literals.length && 2, () => dice.pick(scope.literals)],
      );
    const tagged = () => `{ ${key}${dice.chance(12) ? '?' : ''}: ${tag()}; ${this.members(depth - 1, others).text} }`;
    const percentTagged = dice.pick([100, 70, 0]);
    return union(dice.times(2, 4, () => (dice.chance(percentTagged) ? tagged() : this.object(depth - 1).text)));
  }

  /** The right side of `extends`. A refined alias there stands for the plain type. */
  filter() {
    const { dice, scope } = this;
    const scalar = () => (scope.refined ? refinedLeaf(this) : this.leaf());
    return dice.oneOf(
      [6, () => dice.pick(['string', 'number', 'object', 'null', '{ kind: string }', this.literal()])],
      [3, scalar],
      [1, () => dice.pick([`{ a: ${scalar()} }`, `(readonly ${scalar()}[])`])],
    );
  }

  instance(depth) {
    const { dice } = this;
    const { name, parameters } = dice.pick(this.scope.generics);
    const inner = () => this.type(depth - 1);
    const makers = {
      type: inner,
      object: () => this.object(depth - 1).text,
      filter: () => (dice.chance(80) ? this.filter() : inner()),
      union: () => union(dice.times(2, 3, inner)),
      tuple: () => (dice.chance(70) ? `[${dice.times(1, 3, inner)}]` : this.tuple(inner)),
      holder: () => union(dice.times(1, 2, () => `{ ${this.member('a', depth - 1)}; ${this.member('b', 0)} }`)),
      tagged: () => union(['a', 'b', 'c'].map((tag) => `{ kind: "${tag}"; ${this.member('a', depth - 1)} }`)),
    };
    return `${name}<${parameters.map((sort) => makers[sort]()).join(', ')}>`;
  }

  signature(inner) {
    const parameters = [`p: ${inner()}`, `q${this.dice.pick(['', '', '?'])}: ${inner()}`];
    return `(${[...parameters, ...this.dice.times(0, 1, () => `...r: ${inner()}[]`)].join(', ')})`;
  }

  partOfFunction(inner) {
    const { dice, scope } = this;
    const isDeclared = scope.functions.length > 0 && dice.chance(60);
    const type = isDeclared ? `typeof ${dice.pick(scope.functions)}` : `${this.signature(inner)} => ${inner()}`;
    return dice.chance(30) ? `ReturnType<${type}>` : `Parameters<${type}>${dice.pick(['', '[0]', '[1]', '[number]'])}`;
  }

  computed(depth, inner) {
    const { dice } = this;
    const { text, keys } = this.object(depth - 1);
    const filter = () => this.filter();
    return dice.oneOf(
      [1, () => `(keyof ${text})`],
      [3, () => this.partOfFunction(inner)],
      [2, () => `([${inner()}, ${inner()}] extends [infer A, infer B] ? ${dice.pick(INFERRED)} : never)`],
      [keys.length && 3, () => `${text}[${this.keys(keys)}]`],
      [1, () => `${text}[keyof ${text}]`],
      [1, () => `[${dice.times(2, 3, inner)}][${dice.pick(['number', '0', '1'])}]`],
      [3, () => `${dice.pick(['Exclude', 'Extract'])}<${union(dice.times(2, 4, inner))}, ${filter()}>`],
      [1, () => `Extract<${this.objectUnion(depth)}, { kind: string }>`],
      [1, () => `NonNullable<${inner()} | null>`],
      [2, () => `(${inner()} extends ${filter()} ? ${inner()} : ${inner()})`],
      [1, () => `(${union(dice.times(2, 3, inner))} & ${union([filter(), inner()])})`],
      [1, () => `\`\${${this.keys()}}${dice.pick(['', '-'])}\${${dice.pick([this.keys(), 'number', '1 | true'])}}\``],
      [1, () => `${dice.pick(['Uppercase', 'Capitalize'])}<${this.keys()}>`],
      [1, () => `Partial<${this.tuple(inner)}>`],
    );
  }
}
