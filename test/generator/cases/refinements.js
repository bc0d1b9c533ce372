// To the checker, each of these aliases is plain `number` or `string`.
const ALIASES = `
  type integer = number; type uinteger = number; type int64 = number; type uint8 = number;
  /** @maxLength 3 */
  type Code = string;`;

/** A double would write this back as …992. */
const BIG = '9007199254740993';

export default {
  'each element of a computed tuple has its own type': {
    source: `${ALIASES}
      type Entry<K, V> = [K, V];
      type Two = [integer, integer];
      type Then<T extends unknown[]> = [...T, number];
      export interface A {
        entry?: Entry<integer, number>; mixed?: Entry<uint8, int64>;
        frozen?: Readonly<[integer, number]>; some?: Partial<[integer, number]>;
        spread?: [...Two, number]; then?: Then<[uint8]>; any?: [uint8, number][number];
        given?: Parameters<(n: integer, x: number) => void>; second?: Entry<number, uint8>[1];
      }`,
    documents: [
      ['A', `{"entry":[1,0.5],"mixed":[1,${BIG}],"frozen":[1,0.5],"some":[1,0.5],"spread":[1,2,0.5],"then":[1,0.5]}`],
      ['A', '{"any":0.5,"given":[1,0.5]}'],
      ...['entry', 'frozen', 'some', 'then', 'given'].map((key) => ['A', `{"${key}":[0.5,1]}`, `error at /${key}/0`]),
      ['A', '{"spread":[1,0.5,1]}', 'error at /spread/1'],
      ['A', '{"second":300}', 'error at /second'],
    ],
  },
  'the branch of a conditional type that is not taken refines nothing': {
    source: `${ALIASES}
      type Wire<T> = { [K in keyof T]: T[K] extends Date ? integer : T[K] };
      type Keyed<T> = { [K in keyof T]: K extends 'id' ? int64 : T[K] };
      type Text<T> = T extends 'code' ? Code : string;
      export type Sale = Wire<{ at: Date; price: number; count: uint8 }>;
      export type Row = Keyed<{ id: string; price: number }>;
      export interface Texts { short?: Text<'code'>; long?: Text<'other'> }`,
    documents: [
      ['Sale', '{"at":1,"price":9.99,"count":1}'],
      ['Sale', '{"at":0.5,"price":1,"count":1}', 'error at /at'],
      ['Sale', '{"at":1,"price":1,"count":300}', 'error at /count'],
      ['Row', `{"id":${BIG},"price":0.5}`],
      ['Texts', '{"long":"abcd"}'],
      ['Texts', '{"short":"abcd"}', 'error at /short'],
    ],
  },
  'a union keeps the alternatives that the checker takes for one': {
    source: `${ALIASES}
      interface Slot<T> { index?: T | -1; orNull?: T | -1 | null }
      type OrAuto<T> = T | 'auto';
      type Either<A, B> = A | B;
      type Inheriting<T> = { [K in keyof T]?: T[K] | 'inherit' };
      export type Slots = Slot<uinteger>;
      export type Style = Inheriting<{ font: Code; /** @maxLength 2 */ lang: string }>;
      export interface A {
        auto?: OrAuto<Code>; either?: Either<uint8, int64>; some?: NonNullable<uinteger | -1 | null>;
        common?: Omit<{ k: 'a'; v: integer } | { k: 'b'; v: number }, 'k'>;
        bounded?: Pick<{ k: 'a'; /** @maximum 1 */ v: number } | { k: 'b'; /** @maximum 5 */ v: number }, 'v'>;
      }`,
    documents: [
      ['Slots', '{"index":-1,"orNull":-1}'],
      ['Slots', '{"index":-2}', 'error at /index'],
      ['Slots', '{"orNull":-2}', 'error at /orNull'],
      ['Style', '{"font":"inherit","lang":"inherit"}'],
      ['Style', '{"lang":"abc"}', 'error at /lang'],
      ['Style', '{"font":"abcd"}', 'error at /font'],
      ['A', '{"auto":"auto","either":300,"some":-1,"common":{"v":0.5},"bounded":{"v":5}}'],
      ['A', '{"auto":"abcd"}', 'error at /auto'],
      ['A', '{"either":0.5}', 'error at /either'],
      ['A', '{"bounded":{"v":6}}', 'error at /bounded/v'],
    ],
  },
  'a map of methods keeps the type of each': {
    source: `${ALIASES}
      interface Results { id: int64; ratio: number }
      interface Methods { get: { result: int64 }; mean: { result: number } }
      interface Response<K extends keyof Methods> { result: Methods[K]['result'] }
      type Each<K> = K extends keyof Results ? { method: K; result: Results[K] } : never;
      export type Reply = { [K in keyof Results]: { method: K; result: Results[K] } }[keyof Results];
      export type Spread = Each<keyof Results>;
      export type Unnamed = { [K in keyof Results]: { result: Results[K] } }[keyof Results];
      export type All = { [K in keyof Methods]: Methods[K]['result'] };
      export type Listed = { [K in 'id' | 'ratio']: Results[K] };
      export type Crossed = { [K in keyof Limited]: Results[K] };
      interface Limited { /** @maximum 1 */ id: number; ratio: uint8 }
      type ValueOf<T> = T[keyof T];
      export interface Values { some: ValueOf<Results>; any: ValueOf<Record<string, int64>> }
      export type Got = Response<'get'>;`,
    documents: [
      ...['Reply', 'Spread'].flatMap((type) => [
        [type, `{"method":"id","result":${BIG}}`],
        [type, '{"method":"ratio","result":0.5}'],
        [type, '{"method":"id","result":0.5}', 'error at /result'],
      ]),
      ['Unnamed', `{"result":${BIG}}`],
      ['Unnamed', '{"result":0.5}'],
      ['All', `{"get":${BIG},"mean":0.5}`],
      ...['Listed', 'Crossed'].map((type) => [type, `{"id":${BIG},"ratio":0.5}`]),
      ['Values', `{"some":${BIG},"any":${BIG}}`],
      ['Values', '{"some":0.5,"any":0.5}', 'error at /any'],
      ['Got', `{"result":${BIG}}`],
    ],
  },
  'a look-up of several keys allows what each member does': {
    source: `${ALIASES}
      interface Lists { ids: integer[]; points: number[] }
      interface Scalars { n: integer; s: number | string }
      type Event = { type: 'a'; v: int64 } | { type: 'b'; v: number };
      export interface A { list?: Lists[keyof Lists]; scalar?: Scalars[keyof Scalars] }
      export type Named = { [K in keyof Lists]: { type: \`on_\${K}\`; data: Lists[K] } }[keyof Lists];
      export type ByType = { [E in Event as E['type']]: E['v'] };`,
    documents: [
      ['A', '{"list":[0.5],"scalar":0.5}'],
      ['Named', '{"type":"on_points","data":[0.5]}'],
      ['ByType', `{"a":${BIG},"b":0.5}`],
    ],
  },
  'a deep helper leaves brands, subtypes of arrays and unknown as they are': {
    source: `
      type DeepPartial<T> = T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;
      type Everywhere<T> = { [K in keyof T]?: Everywhere<T[K]> };
      declare const brand: unique symbol;
      interface Tags extends Array<string> {}
      export type A = DeepPartial<{
        cents: number & { [brand]: true }; id: string & { __brand: 'Id' }; model: 'one' | (string & {}); tags: Tags;
        pattern: RegExp;
      }>;
      interface Items extends Array<{ a: number; b: string }> {}
      export type C = DeepPartial<{ items: Items }>;
      export type B = Everywhere<{ meta: Record<string, unknown> }>;`,
    warns: ["main.ts:8:18: warning: 'RegExp' has no JSON form, so any JSON value is accepted in its place"],
    documents: [
      ['A', '{"cents":1,"id":"a","model":"other","tags":["a"],"pattern":"a+"}'],
      ['A', '{"tags":{}}', 'error at /tags'],
      ['C', '{"items":[{"a":1}]}'],
      ['B', '{"meta":{"a":1,"b":{"c":2}}}'],
    ],
  },
  'members picked from a built-in are data': {
    source: `export interface Upload extends Pick<File, 'name' | 'size'> { at: Omit<DOMPoint, 'w' | 'z' | 'toJSON'> }`,
    documents: [
      ['Upload', '{"size":2,"name":"a","at":{"x":1,"y":2}}'],
      ['Upload', '{"size":2,"at":{"x":1,"y":2}}', 'error at /name'],
    ],
  },
  'renamed members keep their order': {
    source: `
      interface Row { z: string; a: number; m: string }
      export type Loud = { [K in keyof Row as Uppercase<K>]: Row[K] };`,
    declares: ['struct Loud { string_t Z; number_t A; string_t M; };'],
  },
  'a value fits every part of an intersection, and every base': {
    source: `${ALIASES}
      interface Low { /** @minimum 0 */ n: number }
      interface High { /** @maximum 5 */ n: number }
      export interface Both extends Low, High {}
      export type Saved = { id?: number | string } & { id: int64 };
      export interface A { small: number & uint8 }`,
    documents: [
      ['Both', '{"n":-1}', 'error at /n'],
      ['Both', '{"n":6}', 'error at /n'],
      ['Saved', `{"id":${BIG}}`],
      ['A', '{"small":300}', 'error at /small'],
    ],
  },
  'a mapped built-in is still that built-in': {
    source: `${ALIASES}
      type DeepReadonly<T> = { readonly [K in keyof T]: DeepReadonly<T[K]> };
      type DeepPartial<T> = { [K in keyof T]?: T[K] extends object ? DeepPartial<T[K]> : T[K] };
      interface Data { tags: Set<string>; counts: Map<string, uint8>; at: Date }
      export interface Plain { tags: Readonly<Set<string>>; counts: Readonly<Map<string, uint8>>; at: Readonly<Date> }
      export type Table = DeepReadonly<{ ids: Record<string, int64> }>;
      export type Frozen = DeepReadonly<Data>;
      export type Some = DeepPartial<Data>;`,
    holds: [`json::parse<Table>(R"({"ids":{"a":${BIG}}})").ids.at("a") % 2 == 1`],
    documents: ['Plain', 'Frozen', 'Some'].flatMap((type) => [
      [type, '{"tags":["a"],"counts":{"a":1},"at":"now"}'],
      [type, '{"tags":[],"counts":{},"at":5}', 'error at /at'],
      [type, '{"tags":[],"counts":{"a":300},"at":""}', 'error at /counts/a'],
    ]),
  },
  'an array that declares indices or a length': {
    source: `
      interface NonEmpty<T> extends ReadonlyArray<T> { 0: T }
      interface Point extends Array<number> { 0: number; 1: number; length: 2 }
      export interface A {
        names?: string[] & { 0: 'first' }; some?: NonEmpty<string>; at?: Point; branded?: string[] & { __brand: 'x' };
        either?: number[] & { length: 2 | 3 };
      }`,
    warns: ['main.ts:6:18: warning: the length of this array is not enforced'],
    documents: [
      ['A', '{"names":["first","a"],"some":["a","b"],"at":[1,2],"branded":[]}'],
      ['A', '{"names":["a"]}', 'error at /names/0'],
      ['A', '{"some":[]}', 'error at /some'],
      ['A', '{"at":[1]}', 'error at /at'],
    ],
  },
  'an annotation cannot reach into a type that contains itself': {
    source: `
      type Vec = number | Vec[];
      type Tree = { [key: string]: Tree | string };
      /** @integer */
      type Whole = number | Whole[];
      export interface A {
        /** @integer */ vec?: Vec;
        /** @minItems 1 @open */ tree?: Tree;
        /** @minItems 1 */ top?: Vec;
        whole?: Whole;
      }`,
    warns: [7, 8].map(
      (line, index) =>
        `main.ts:${line}:13: warning: @${['integer', 'minItems'][index]} changes nothing: the type contains itself, so put it on the declaration of that type`,
    ),
    documents: [
      ['A', '{"vec":[[0.5]],"tree":{"a":{}},"top":[[]]}'],
      ['A', '{"top":[]}', 'error at /top'],
      ['A', '{"whole":[[0.5]]}', 'error at /whole/0/0'],
    ],
  },
  'a patch has no defaults': {
    source: `
      interface Settings { /** @default 8080 */ port?: number; /** @default "a" */ host: string }
      export type Patch = Partial<Settings>;
      export type Picked = Pick<Settings, 'port'>;`,
    documents: [
      ['Patch', '{}'],
      ['Picked', '{}', '{"port":8080}'],
    ],
  },
  '`any` repeats a default that is an alias of it': {
    source: `
      type Anything = any;
      export interface Options<T = Anything> { extra?: T }
      export interface Result<T = any> { options: Options<T> }`,
    holds: ['same<decltype(Result::options), Options>'],
  },
};
