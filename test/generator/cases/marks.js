// Refinements that only the checker can follow, and the warnings where it cannot.
const PRELUDE = `
  type int8 = number; type uint8 = number; type int64 = number;
  /** @integer @minimum 1 @maximum 65535 */ type Port = number;
  /** @maxLength 3 */ type Code = string;
  /** @minItems 1 */ type Tags = string[];
  type Payload<T> = T extends { result: infer R } ? R : never;
  type Item<T> = T extends (infer U)[] ? U : never;
  type DeepPartial<T> = T extends (infer U)[] ? DeepPartial<U>[] : T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;`;

/** A double would write this back as …992. */
const BIG = '9007199254740993';

/** Each `[key, value]` is refused as that member of a type, at the member or at `below`. */
const refused = (type, ...members) =>
  members.map(([key, value, below = '']) => [type, `{"${key}":${value}}`, `error at /${key}${below}`]);

export default {
  'instances that are one type to the checker stay apart': {
    source: `${PRELUDE}
      interface Span<T> { low: T; high: T }
      type Each<T> = T extends unknown ? { v: T } : never;
      namespace Small { export type Id = uint8 } namespace Large { export type Id = int64 }
      export type Patch = DeepPartial<{ level: Span<uint8>; gain: Span<number>; id: Span<int64> }>;
      export interface A { each?: Each<int8 | Port>; small?: Span<Small.Id>; large?: Span<Large.Id> }`,
    documents: [
      ['Patch', `{"level":{"low":255},"gain":{"low":0.5},"id":{"high":${BIG}}}`],
      ...refused('Patch', ['level', '{"low":256}', '/low'], ['id', '{"low":0.5}', '/low']),
      ['A', `{"each":{"v":-1},"large":{"low":256,"high":${BIG}}}`],
      ['A', '{"each":{"v":300}}'],
      ...refused('A', ['small', '{"low":256,"high":0}', '/low']),
    ],
    holds: ['!json::try_parse<A>(R"({"each":{"v":-300}})")'],
  },
  'number types and annotations pass through infer': {
    source: `${PRELUDE}
      declare function rate(level: uint8, score: number): int64;
      interface Lists { /** @integer */ list: number[]; /** @minimum 1 */ map: Record<string, uint8> }
      /** @open */ type Action = 'fix' | 'move';
      export interface A {
        score?: Parameters<typeof rate>[1]; id?: ReturnType<typeof rate>; later?: Awaited<Promise<int64>>;
        least?: Payload<{ code: number; /** @minimum 1 */ result: number }>; tags?: Payload<{ result: Tags | null }>;
        item?: Item<Lists['list']>; value?: Lists['map'][string]; action?: Payload<{ result: Action | null }>;
        branded?: Payload<{ result: int64 & { __brand: 'Id' } }>; size?: Payload<{ result: \`\${int64}px\` | uint8 }>;
      }`,
    documents: [
      ['A', `{"score":0.5,"id":${BIG},"later":${BIG},"least":1.5,"action":"new","branded":${BIG},"size":"1px"}`],
      ...refused('A', ['least', 0], ['tags', '[]'], ['item', 0.5], ['value', 0], ['value', 256], ['size', 256]),
    ],
  },
  'a deep helper keeps what each member is annotated with': {
    source: `${PRELUDE}
      interface User {
        /** @minimum 1 */ id: int64; /** @maximum 9 */ port: Port; /** @minLength 1 */ code: Code;
        /** @integer @minItems 2 */ counts: number[]; tags: Tags;
      }
      type Primitives<T> = { [K in keyof T as T[K] extends object ? never : K]?: T[K] };
      export type Patch = DeepPartial<User>;
      export type Flat = Primitives<User>;`,
    documents: [
      ...['Patch', 'Flat'].flatMap((type) => [
        [type, `{"id":${BIG},"port":9,"code":"abc"}`],
        ...refused(type, ['id', 0], ['port', 10], ['port', 0], ['code', '""'], ['code', '"abcd"']),
      ]),
      ...refused('Patch', ['counts', '[1]'], ['counts', '[1,0.5]', '/1'], ['tags', '[]']),
    ],
  },
  'refined types intersect, and are all numbers in a condition': {
    source: `${PRELUDE}
      /** @minLength 2 */ type Long = string;
      declare const small: uint8, large: int64;
      function either(isSmall: boolean) { return isSmall ? small : large; }
      export interface A {
        byte?: uint8 & int8; port?: ({ n: uint8 } & { n: Port })['n']; code?: Code & Long;
        chosen?: uint8 extends int64 ? int64 : number; either?: ReturnType<typeof either>;
        some?: (uint8 | Port) & (uint8 | int64);
      }`,
    documents: [
      ['A', `{"byte":127,"port":255,"code":"ab","chosen":${BIG},"either":${BIG},"some":300}`],
      ...refused('A', ['byte', -1], ['byte', 128], ['port', 0], ['port', 256], ['code', '"a"'], ['code', '"abcd"']),
      ...refused('A', ['either', 0.5], ['some', 70000]),
    ],
  },
  'bounds stay on arrays and unions that are built anew': {
    source: `${PRELUDE}
      type Frozen<T> = T extends object ? { readonly [K in keyof T]: Frozen<T[K]> } : T;
      interface Of<U> { /** @minimum 2 */ v: Port | -1 | uint8 | U }
      export interface A { rows?: Frozen<Tags[]>; of?: Of<boolean>; only?: (uint8 | { a: string }) & ({ b: number } | Port) }`,
    documents: [
      ['A', '{"rows":[["a"]],"of":{"v":300},"only":1}'],
      ...refused('A', ['rows', '[[]]', '/0'], ['of', '{"v":1}', '/v'], ['only', 0]),
    ],
  },
  'an annotated alias that contains itself, and a generic one of an array': {
    source: `${PRELUDE}
      /** @minimum 0 */ type Nested = number | Nested[];
      /** @minItems 1 */ type NonEmpty<T> = T[];
      /** @minItems 1 */ type Ids = int64 | Ids[];
      export interface Leaf { id: Exclude<Ids, unknown[]>; all?: Readonly<NonEmpty<int64>> }
      export type Some = Partial<{ n: Nested }>;
      export type Deep = DeepPartial<{ ids: NonEmpty<int64> }>;`,
    documents: [
      ['Some', '{"n":[0,[1]]}'],
      ...refused('Some', ['n', '[[-1]]', '/0/0']),
      ['Leaf', `{"id":${BIG}}`],
      ...refused('Leaf', ['all', '[]']),
      ...refused('Deep', ['ids', '[]']),
    ],
  },
  'marks do not sway a condition that is written out': {
    source: `${PRELUDE}
      type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
      export interface A { a: Equal<int64, number> extends true ? uint8 : int64; b: 'a' extends Code ? uint8 : int64 }`,
    declares: ['struct A { uint8 a; uint8 b; };'],
  },
  'a value that code may have changed has no refinement': {
    source: `type uint8 = number; interface User { stars: uint8; all: uint8[] }
function summary(user: User) { let scaled = user.stars; scaled *= 1000; const same = user.stars; return { same,
scaled,
sum: user.all.reduce((a, b) => a + b), twice: user.stars * 2 }; }
export type Summary = ReturnType<typeof summary>;`,
    declares: ['{ uint8 same; number_t scaled; number_t sum; number_t twice; }'],
    warns: ['scaled', 'sum'].map(
      (key, at) =>
        `main.ts:${at + 3}:1: warning: the number type or annotation in '${key}' cannot be told through this computed type, and is ignored`,
    ),
  },
  'spreads, arrays of a fixed length, and bounds on toJSON()': {
    source: `${PRELUDE}
      interface Bounded { /** @minimum 1 */ n: number }
      declare const bounded: Bounded, patch: { n?: number };
      const merged = { ...bounded, ...patch };
      type Fixed<T, N> = Omit<T[], 'push' | 'pop' | 'length'> & { length: N };
      class Name { /** @maxLength 4 */ toJSON(): string { return ''; } }
      type Tree = { /** @maxLength 3 @minimum 1 */ v: string | number | Tree[] };
      export interface A { merged?: typeof merged; rgb?: Fixed<uint8, 3>; name?: Name; tree?: Partial<Tree> }`,
    documents: [
      ['A', '{"merged":{"n":0},"rgb":[1,2,3],"name":"abcd"}'],
      ...refused('A', ['rgb', '[1,2]'], ['rgb', '[1,2,256]', '/2'], ['name', '"abcde"'], ['tree', '{"v":0}', '/v']),
    ],
  },
  'an annotation stays with the type that it is on': {
    source: `${PRELUDE}
      interface Point { x: number } /** @cppType int */ type Packed = Point;
      /** @strict */ type Closed = { a: int64 };
      /** @open */ type Colour = 'r' | 'g';
      interface One { /** @minimum 0 */ n: number | null } interface Other { /** @minimum 0 */ n: number | null; m: 1 }
      export type Space = Packed & { z: number };
      export type Wider = Closed & { z: number };
      export interface A { n: (One | Other)['n']; key: keyof { r: 1; g: 2 }; plain: Payload<{ result: 'r' | 'g' }> }`,
    declares: ['struct Space { number_t x; number_t z; };', 'struct Wider {', 'struct A { nullable_t<number_t> n;'],
  },
  'a strict member stays strict': {
    source: `${PRELUDE}
      interface Shape { /** @strict */ at: { x: number } }
      export type Some = Partial<Shape>;
      export type Deep = DeepPartial<Shape>;`,
    documents: ['Some', 'Deep'].flatMap((type) => refused(type, ['at', '{"x":1,"y":1}', '/y'])),
  },
  'a refinement that cannot be told is a warning, and no guess': {
    source: `/** @maxLength 3 */ type Code = string; /** @minLength 4 */ type Long = string;
/** @open */ type Action = 'fix' | 'move';
type Pick1<T> = string extends T ? Code : Long; type Inner<T> = T extends { a: { b: infer B } } ? B : never;
export interface A { text?: Pick1<Code>[];
action?: Inner<{ a: { b: Action | null } }> }
type uint8 = number; interface Wide { n: number } interface Narrow { n: uint8 }
export interface Both extends Wide, Narrow {}`,
    warns: [
      'main.ts:3:6: warning: the number type or annotation cannot be told through this computed type, and is ignored',
      "main.ts:5:10: warning: an @open in 'action' cannot be told through this computed type, and is ignored",
      "main.ts:6:70: warning: two bases refine 'n' differently, and only the first counts",
    ],
    documents: ['"abcd"', '""'].map((text) => ['A', `{"text":[${text}]}`]),
  },
  'an annotation inside a type is a warning': {
    source: `export interface A { list: Array</** @minimum 1 */ number>;
n: /** @integer */ number }
interface Unreached { n: /** @integer */ number }`,
    warns: [
      'main.ts:1:38: warning: @minimum changes nothing here: put it on a member or a type alias',
      'main.ts:2:8: warning: @integer changes nothing here: put it on a member or a type alias',
    ],
  },
  'a computed type that is indexed inside a mapped type': {
    source: `
      interface Form { name?: { value: string } }
      export type A = { [K in keyof Form]-?: NonNullable<Form[K]>['value'] };`,
    declares: ['struct A { string_t name; };'],
  },
  'a real object is no brand': {
    source: `interface Account { login: string } interface Ref { _id: string } declare const brand: unique symbol;
export type Expanded = { owner: Account | string; ref?: Ref | string } & { owner: Account; ref?: Ref };
export interface Ids { a: string & { kind: 'id' }; b: string & { [brand]: Account }; c: string & { __of: Account };
d: number & { unit?: string }; none?: string & Account }`,
    declares: [
      'struct Expanded { Account owner; optional_t<Ref> ref; };',
      'string_t a; string_t b; string_t c; number_t d; };',
    ],
    warns: ["main.ts:4:39: warning: no value is both 'string' and 'Account'"],
    documents: [['Expanded', '{"owner":"id"}', 'error at /owner']],
  },
  'an object with toJSON() is what that returns': {
    source: `type int64 = number;
export class Money { cents = 0; toJSON(): string { return ''; } }
export class Point { private x: int64 = 0; toJSON() { return { at: this.x }; } }
export class Pixel extends Point { colour = ''; }
class Bag<T> { size = 0; toJSON(): T[] { return []; } }
export class Same { n = 1; toJSON() { return this; } }
export class Vague { n = 1; toJSON(): any { return {}; } }
export interface Order { price: Readonly<Money>; pixel: Pixel; bag: Bag<int64>; same: Same; vague: Vague }`,
    warns: [
      'main.ts:7:29: warning: toJSON() does not say what it returns, so the members beside it are taken for the JSON',
    ],
    documents: [['Order', `{"price":"1.50","pixel":{"at":${BIG}},"bag":[${BIG}],"same":{"n":1},"vague":{"n":1}}`]],
  },
  'the parameters and results of a generic service keep their refinements': {
    source: `${PRELUDE}
      interface Store<K, V> { get(key: K, hint: number): Promise<V | null> }
      /** @service */
      export interface Counters extends Store<uint8, int64> {}`,
    declares: ['get(uint8 key, number_t hint)', 'nullable_t<int64>'],
  },
};
