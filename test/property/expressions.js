// Random type expressions. Some are mistakes, which the checker weeds out later.
import { KEYS, LITERAL_NUMBERS, LITERAL_STRINGS } from './dice.js';

const quote = JSON.stringify;
const union = (parts) => `(${parts.join(' | ')})`;

/** Text that only ts2cpp sees, and what the checker sees in its place. */
export const forked = (source, oracle = '') => `«${source}¦${oracle}»`;
export const sourceText = (text) => text.replace(/«(.*?)¦.*?»/g, '$1');
export const oracleText = (text) => text.replace(/«.*?¦(.*?)»/g, '$1');

const TEMPLATES = ['`id-${number}`', '`id-${string}`', '`x-${string}`', '`${number}px`', '`${number}`', '`${bigint}`'];

/** Members whose JSON form TypeScript does not know. Each has a key of its own, so that no other type narrows it. */
const WIRE_MEMBERS = {
  when: forked('Date', 'string'),
  brand: forked('string & { readonly brand: unique symbol }', 'string'),
  count: 'integer',
  bytes: 'uint8[]',
  big: forked('bigint', 'integer'),
  ids: forked('Set<string>', 'string[]'),
  table: forked('Map<string, uint8 | null>', 'Record<string, uint8 | null>'),
};

/**
 * The scope has lists of what is declared so far: `types` and `literals` (names), `objects` (`{ text, keys }`) and
 * `generics` (`{ name, parameters }`); `later`, the names that make a recursion; and `hasWireMembers`.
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
      [6, () => this.object(depth).text],
      [scope.generics.length && 5, () => this.instance(depth)],
      [!scope.hasWireMembers && 5, () => this.computed(depth, inner)],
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
      [1, () => `readonly ${name}: ${this.type(depth)} | undefined`],
      [1, () => `${name}?: ${dice.pick(['never', 'undefined'])}`],
      [scope.later.length && 2, () => `${name}: ${this.recursion()}`],
      [scope.later.length && 1, () => `${name}?: ${dice.pick(scope.later)}`],
    );
  }

  /** The text between the braces of an object type, and its keys. */
  members(depth, freeKeys = KEYS) {
    const { dice, scope } = this;
    const keys = dice.some(freeKeys, 1, 3);
    const lines = keys.map((key) => this.member(key, depth - 1));
    for (const key of scope.hasWireMembers ? dice.some(Object.keys(WIRE_MEMBERS), 0, 1) : []) {
      keys.push(key);
      lines.push(`${key}${dice.pick(['', '?'])}: ${WIRE_MEMBERS[key]}`);
    }
    return { text: lines.join('; '), keys };
  }

  /** Members beside an index signature that they all fit. */
  indexedMembers(depth) {
    const keys = this.dice.some(KEYS, 1, 2);
    const types = keys.map(() => this.type(depth - 1));
    const lines = keys.map((key, index) => `${quote(key)}${this.dice.pick(['', '?'])}: ${types[index]}`);
    const index = this.dice.pick(['unknown', union([...types, this.leaf(), 'undefined'])]);
    return {
      text: `${lines.join('; ')}; [key: ${this.dice.pick(['string', 'string', '`x-${string}`'])}]: ${index}`,
      keys,
    };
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
      [
        !this.scope.hasWireMembers,
        () => ({ text: this.map(() => this.dice.pick(['unknown', this.leaf()])), keys: [] }),
      ],
    );
    return { text: `(${left.text} & ${right.text})`, keys: [...new Set([...left.keys, ...right.keys])] };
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

  instance(depth) {
    const { name, parameters } = this.dice.pick(this.scope.generics);
    const argument = (sort) => (sort === 'object' ? this.object(depth - 1).text : this.type(depth - 1));
    return `${name}<${parameters.map(argument).join(', ')}>`;
  }

  computed(depth, inner) {
    const { dice } = this;
    const { text, keys } = this.object(depth - 1);
    const filter = () => dice.pick(['string', 'number', 'object', 'null', '{ kind: string }', this.literal()]);
    return dice.oneOf(
      [2, () => `(keyof ${text})`],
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
