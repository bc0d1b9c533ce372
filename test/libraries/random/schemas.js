// Random schemas as source text, each with a way to draw documents near its limits. Only the library judges those.

const NUMBERS = [-2, -1, -0.5, 0, 0.5, 1, 2, 2.5, 3, 4, 5, 6, 2 ** 31, 2 ** 32, 2 ** 53 - 1, 2 ** 53, -(2 ** 53)];
const STRINGS = [
  '',
  ' ',
  'a',
  'ab',
  'abc',
  'abcd',
  'é',
  'é€',
  '😀',
  '😀a',
  '😀😀',
  ' a ',
  '\u00a0ab\u2003',
  '\ufeff\n',
  'a b',
  '\u200b',
];
const STRAYS = [null, true, 'a', 1, 1.5, {}];
const KEYS = ['a', 'b', 'c', 'd'];

/** What leads most draws to valid documents. It only roughly agrees with the libraries. */
const LIKELY = {
  int: Number.isInteger,
  safe: Number.isSafeInteger,
  positive: (size) => size > 0,
  filled: (size) => size > 0,
  min: (size, bound) => size >= bound,
  minPoints: (size, bound) => size >= bound * 2,
  max: (size, bound) => size <= bound,
  maxBytes: (size, bound) => size <= bound / 2,
  above: (size, bound) => size > bound,
  below: (size, bound) => size < bound,
  length: (size, bound) => size === bound,
  trim: () => true,
};

const BOUNDS = {
  min: [0, 1, 2],
  minPoints: [1, 2],
  max: [2, 3, 4],
  maxBytes: [3, 4],
  above: [-1, 0, 0.5],
  below: [3, 4.5],
  length: [1, 2],
};

/** The constants that bounds are spelled with, in a file of their own. */
export const LIMITS = 'export const TWO = 2;\nexport const LIMITS = { three: TWO + 1, four: TWO ** 2 } as const;\n';
const SPELLINGS = { 2: 'TWO', 3: 'LIMITS.three', 4: 'LIMITS.four' };

/** A node is `{ text, kind, draw }`. One that can be a default has `constant`, and a plain object has `members`. */
export class Schemas {
  lines = [];
  types = [];
  #named = [];

  constructor(dice, dialect, prefix) {
    Object.assign(this, { dice, dialect, prefix });
  }

  #checks(names) {
    const { dice } = this;
    const checks = dice.some(names, 0, 3).map((name) => [name, BOUNDS[name] && dice.pick(BOUNDS[name])]);
    const spelled = checks.map(([name, bound]) => [name, (dice.chance(30) && SPELLINGS[bound]) || bound]);
    return {
      spelled,
      names: checks.map(([name]) => name),
      isLikely: (size) => checks.every(([name, bound]) => LIKELY[name](size, bound)),
    };
  }

  #near(all, likely) {
    return () => this.dice.pick(likely.length > 0 && this.dice.chance(85) ? likely : all);
  }

  #number() {
    const { dice, dialect } = this;
    const { spelled, isLikely } = this.#checks(dialect.numberChecks);
    const start = dialect.numbers.length > 0 && dice.chance(40) ? dice.pick(dialect.numbers) : undefined;
    const likely = NUMBERS.filter(
      (each) => isLikely(each) && (!start || (Number.isInteger(each) && each >= 0 && each < 9)),
    );
    return {
      kind: 'number',
      text: dialect.number(spelled, start),
      draw: this.#near(NUMBERS, likely),
      constant: likely[0],
    };
  }

  #string() {
    const { spelled, isLikely } = this.#checks(this.dialect.stringChecks);
    const likely = STRINGS.filter((each) => isLikely(each.length));
    const constant = likely.find((each) => /^[a-z]*$/.test(each));
    return { kind: 'string', text: this.dialect.string(spelled), draw: this.#near(STRINGS, likely), constant };
  }

  #enum() {
    const values = this.dice.some(['', 'a', 'ab', 'x'], 2, 3);
    const text = this.dialect.enum(values.map((each) => `'${each}'`));
    return { kind: 'enum', text, draw: this.#near(STRINGS, values), constant: values[0] };
  }

  #leaf() {
    const { dice, dialect } = this;
    const checked = () => (dice.chance(50) ? this.#number() : this.#string());
    const twice = (make) => {
      const [first, second] = [make(), make()];
      return { kind: first.kind, text: dialect.pipe(first.text, second.text), draw: dice.pick([first, second]).draw };
    };
    return dice.oneOf(
      [8, checked],
      [2, () => this.#enum()],
      [1, () => ({ kind: 'boolean', text: dialect.boolean(), draw: () => dice.chance(50), constant: true })],
      [1, () => twice(dice.chance(50) ? () => this.#number() : () => this.#string())],
      [Boolean(dialect.brand), () => this.#wrapped({ ...checked(), constant: undefined }, dialect.brand)],
    );
  }

  #wrapped(inner, wrap) {
    return { ...inner, members: undefined, text: wrap(inner.text) };
  }

  #value(node) {
    // Valibot takes an array for an object, so no stray value is one.
    return this.dice.chance(3) ? this.dice.pick(STRAYS) : node.draw();
  }

  #array(depth) {
    const { spelled, isLikely, names } = this.#checks(this.dialect.arrayChecks);
    const item = this.#any(depth - 1);
    const sizes = [0, 1, 2, 3, 4, 5];
    const size = this.#near(sizes, sizes.slice(0, 3).filter(isLikely));
    const draw = () => Array.from({ length: size() }, () => this.#value(item));
    return {
      kind: 'array',
      text: this.dialect.array(item.text, spelled),
      draw,
      constant: isLikely(0) && !names.includes('filled') ? [] : undefined,
    };
  }

  #tuple(depth) {
    const items = this.dice.times(1, 2, () => this.#any(depth - 1));
    const rest = this.dice.chance(30) ? this.#leaf() : undefined;
    const draw = () => [...items, ...(rest && this.dice.chance(50) ? [rest] : [])].map((each) => this.#value(each));
    return {
      kind: 'array',
      text: this.dialect.tuple(
        items.map(({ text }) => text),
        rest?.text,
      ),
      draw,
    };
  }

  #record(depth) {
    const { dice, dialect } = this;
    const value = this.#any(depth - 1);
    if (dice.chance(40))
      return this.#drawnAs(dialect.listedRecord(['a', 'b'], value.text), { a: value, b: value }, false);
    const draw = () => Object.fromEntries(dice.some(KEYS, 0, 2).map((key) => [key, this.#value(value)]));
    return { kind: 'object', text: dialect.record(value.text), draw, constant: {} };
  }

  #member(depth) {
    const { dice, dialect } = this;
    let node = this.#any(depth - 1);
    if (node.constant !== undefined && dice.chance(30))
      node = {
        ...this.#wrapped(node, (text) => dialect.default(text, JSON.stringify(node.constant))),
        mayBeAbsent: true,
      };
    const wrap =
      dice.chance(35) &&
      dice.pick([dialect.optional, dialect.optional, dialect.nullish ?? dialect.optional, dialect.nullable]);
    return wrap ? { ...this.#wrapped(node, wrap), mayBeAbsent: true } : node;
  }

  #members(depth, keys = this.dice.some(KEYS, 1, 3)) {
    return Object.fromEntries(keys.map((key) => [key, this.#member(depth)]));
  }

  #spelled(members) {
    return Object.entries(members).map(([key, { text }]) => `${key}: ${text}`);
  }

  #drawnAs(text, members, isPlain = true, other = this.#leaf()) {
    const { dice } = this;
    const draw = () => {
      const present = Object.entries(members).filter(([, { mayBeAbsent }]) => !dice.chance(mayBeAbsent ? 35 : 4));
      return Object.fromEntries(
        [...present, ...(dice.chance(12) ? [['zz', other]] : [])].map(([key, node]) => [key, this.#value(node)]),
      );
    };
    return { kind: 'object', text, draw, members: isPlain ? members : undefined };
  }

  #object(depth, members = this.#members(depth), mode = this.dice.pick(['plain', 'plain', 'strict', 'loose'])) {
    return { ...this.#drawnAs(this.dialect.object(this.#spelled(members), mode), members), mode };
  }

  /** An object that is made from another. */
  #derived(depth) {
    const { dice, dialect } = this;
    const known = this.#named.filter(({ members }) => members && Object.keys(members).length > 0);
    const base = known.length > 0 && dice.chance(50) ? dice.pick(known) : this.#declared(this.#object(depth));
    const keys = Object.keys(base.members);
    const some = dice.some(keys, 1, keys.length);
    const only = (keeps) =>
      Object.fromEntries(Object.entries(base.members).filter(([key]) => some.includes(key) === keeps));
    const withMore = (more, spell) => this.#drawnAs(spell(more), { ...base.members, ...more });
    const fresh = () =>
      this.#members(depth, [['e', 'f', 'g', 'h', 'i', 'j'].find((key) => !keys.includes(key)) ?? 'k']);
    const optional = Object.fromEntries(keys.map((key) => [key, { ...base.members[key], mayBeAbsent: true }]));
    return dice.oneOf(
      [
        Boolean(dialect.extend),
        () => withMore(this.#members(depth), (more) => dialect.extend(base.text, this.#spelled(more))),
      ],
      [
        Boolean(dialect.merge),
        () => withMore(fresh(), (more) => dialect.merge(base.text, this.#object(depth, more).text)),
      ],
      [
        1,
        () =>
          withMore(this.#members(depth), (more) =>
            dialect.object([dialect.spread(base.text), ...this.#spelled(more)], 'plain'),
          ),
      ],
      [1, () => this.#drawnAs(dialect.pick(base.text, some), only(true))],
      [1, () => this.#drawnAs(dialect.omit(base.text, some), only(false))],
      [1, () => this.#drawnAs(dialect.partial(base.text), optional)],
      [1, () => this.#drawnAs(dialect.required(base.text), base.members)],
      [1, () => this.#drawnAs(dialect.strict(base.text), base.members)],
    );
  }

  #intersection(depth) {
    const [left, right] = [['a'], ['b']].map((keys) => ({ ...this.#members(depth, keys), c: this.#number() }));
    const [first, second] = [left, right].map((members) => this.#object(depth, members, 'plain').text);
    return this.#drawnAs(this.dialect.intersect(first, second), { ...left, ...right }, false);
  }

  #either(text, options) {
    return { kind: 'union', text, draw: () => this.dice.pick(options).draw() };
  }

  #union(depth) {
    const { dice, dialect } = this;
    const texts = (options) => options.map(({ text }) => text);
    const literal = (value) => ({ text: dialect.literal(JSON.stringify(value)), draw: () => value });
    const untagged = (options) => this.#either(dialect.union(texts(options)), options);
    const tagged = (options) => this.#either(dialect.tagged(texts(options)), options);
    const mode = () => dice.pick(['plain', 'strict']);
    const common = mode();
    return dice.oneOf(
      [
        3,
        () =>
          untagged([
            this.#leaf(),
            dice.pick([() => this.#leaf(), () => literal(''), () => literal(-1), () => this.#array(1)])(),
          ]),
      ],
      [1, () => untagged([this.#array(1), this.#array(1)])],
      [2, () => tagged(['x', 'y'].map((tag) => this.#object(depth, { kind: literal(tag), ...this.#members(depth) })))],
      // No alternative drops a key of another, which the library would allow and TypeScript does not.
      [
        1,
        () =>
          untagged(
            ['p', 'q'].map((key) => this.#object(depth, { [key]: this.#leaf(), a: this.#member(depth) }, mode())),
          ),
      ],
      [1, () => untagged([0, 1].map(() => this.#object(depth, { a: this.#number(), b: this.#string() }, common)))],
    );
  }

  #recursive(depth) {
    const members = this.#members(depth, ['a']);
    const name = this.#nextName();
    const tree = (level) =>
      this.#drawnAs('', { ...members, kids: { draw: () => this.dice.times(0, level, () => tree(level - 1).draw()) } });
    return this.#declared(
      {
        kind: 'object',
        text: this.dialect.recursive(name, this.#spelled(members)),
        draw: () => tree(this.dice.pick([1, 1, 3])).draw(),
      },
      name,
    );
  }

  #any(depth) {
    const { dice, dialect } = this;
    if (this.#named.length > 0 && dice.chance(12)) return dice.pick(this.#named.slice(-8));
    const node = depth <= 0 || dice.chance(35) ? this.#leaf() : this.#compound(depth);
    return dice.oneOf(
      [14, () => node],
      [3, () => this.#declared(node)],
      [1, () => this.#wrapped(node, dialect.describe)],
      [1, () => this.#wrapped(node, (text) => `same(${text})`)],
      [Boolean(dialect.lazy), () => this.#wrapped(node, dialect.lazy)],
    );
  }

  #compound(depth) {
    const { dice, dialect } = this;
    const withRest = () => {
      const [members, rest] = [{ a: this.#number() }, this.#number()];
      return this.#drawnAs(dialect.withRest(this.#spelled(members), rest.text), members, false, rest);
    };
    return dice.oneOf(
      [4, () => this.#object(depth)],
      [5, () => this.#derived(depth)],
      [3, () => this.#array(depth)],
      [3, () => this.#union(depth)],
      [1, () => this.#tuple(depth)],
      [1, () => this.#record(depth)],
      [1, () => this.#intersection(depth)],
      [Boolean(dialect.withRest), withRest],
      [Boolean(dialect.recursive), () => this.#recursive(depth)],
    );
  }

  #nextName() {
    return `s${this.lines.length}`;
  }

  /** Puts a schema in a constant, and sometimes exports its type. */
  #declared(node, name = this.#nextName(), isExported = this.dice.chance(40)) {
    const type = `${this.prefix}${this.lines.length}`;
    const alias = isExported ? `\nexport type ${type} = ${this.dice.pick(this.dialect.types)}<typeof ${name}>;` : '';
    this.lines.push(`export const ${name} = ${node.text};${alias}`);
    const named = { ...node, text: name };
    this.#named.push(named);
    return { ...named, type };
  }

  /** Adds a schema whose type is tried. It is an object, since a bare alias of a number has no checks in C++. */
  add() {
    const node = this.#compound(2);
    const root = node.kind === 'object' ? node : this.#object(0, { a: node }, 'plain');
    const { type, text, draw } = this.#declared(root, undefined, true);
    this.types.push({ type, constant: text, draw });
  }

  get source() {
    const { prelude, schemaType } = this.dialect;
    const helper = `const same = <S extends ${schemaType}>(schema: S) => schema;`;
    return [prelude, "import { LIMITS, TWO } from './limits.js';", helper, ...this.lines, ''].join('\n');
  }
}
