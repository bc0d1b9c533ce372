export default {
  'optional, nullable and forbidden members': {
    source: `
      type Maybe = string | undefined;
      export interface A { a?: string; b: string | undefined; c: string | null; d?: string | null; e: Maybe; f?: never; g: null; h: void }`,
    declares: [
      'struct A { optional_t<string_t> a; optional_t<string_t> b; nullable_t<string_t> c; optional_t<nullable_t<string_t>> d; optional_t<Maybe> e; null_t g; };',
    ],
    documents: [
      ['A', '{"c":null,"d":null,"g":null}'],
      ['A', '{"g":null}', 'error at /c'],
      ['A', '{"c":null,"g":null,"f":1}', 'error at /f'],
    ],
  },
  'a narrowed member keeps its place': {
    source: `
      interface Base { id: number; kind: string; size: { w: number } }
      interface Named { name: string }
      export interface Derived extends Base, Named { extra: boolean; kind: 'd' }`,
    declares: [
      'struct Derived { number_t id; static constexpr std::string_view kind = "d"; BaseSize size; string_t name; boolean_t extra; };',
    ],
    holds: ['json::cast<Base>(Derived{}).kind == "d"'],
  },
  'merged declarations': {
    source: `
      export interface A { x: number }
      export interface A { y: string }
      export enum E { P }
      export enum E { Q = 5 }
      export namespace N { export interface One { a: 1 } }
      export namespace N { export interface Two { one: One } }`,
    declares: ['struct A { number_t x; string_t y; };', 'enum class E { P = 0, Q = 5 };', 'struct Two { One one; };'],
  },
  'a namespace merged with an interface': {
    source: `
      export interface Shape { style: Shape.Style; side: Shape.Side }
      export namespace Shape {
        export interface Style { owner?: Shape[] }
        export type Side = 'in' | 'out';
        export const LIMIT = 3;
        export function create(): void {}
      }`,
    holds: ['same<decltype(Shape::style), Shape::Style>', 'Shape::LIMIT == 3', 'Shape{}.side == Shape::Side::in'],
  },
  'the public data of a class': {
    source: `
      class Base { protected hidden = 1; id = 0 }
      export class Account extends Base {
        static count = 0;
        readonly kind = 'account';
        #secret = '';
        private key = '';
        accessor seen = 0;
        handler = () => 1;
        constructor(public owner: string, other: number, readonly limit?: number) { super(); missing(other); }
        get total(): number { return 1; }
        tags: string[] = [];
      }`,
    declares: [
      'struct Account { number_t id; static constexpr std::string_view kind = "account"; string_t owner; optional_t<number_t> limit; array_t<string_t> tags; };',
    ],
  },
  'code is left out': {
    source: `
      interface Logger { log(text: string): void; child: Logger }
      interface Callable { (x: number): void; label: string }
      declare const key: unique symbol;
      export interface Options { n: number; logger?: Logger; call: Callable; all: (() => void)[]; done: (() => void) | null; id: symbol; [key]: 1; name: string | (() => string) }
      export interface Service { start(): void }
      export type Listener = (event: string) => void;`,
    declares: ['struct Options { number_t n; string_t name; };'],
    lacks: ['Service', 'Listener', 'Logger'],
  },
  'computed and quoted keys, and accessors': {
    source: `
      const KEY = 'from-const';
      enum Keys { A = 'a' }
      export interface A { [KEY]: number; [Keys.A]: string; 0x10: boolean; get size(): number }`,
    documents: [['A', '{"from-const":1,"a":"x","16":true,"size":2}']],
  },
  collections: {
    source: `
      type integer = number;
      export interface C {
        a: readonly string[]; b: Set<integer>; c: Map<string, integer>; d: ReadonlyArray<string | undefined>;
        e: [number, number]; f: [a: string, b?: integer]; g: [...string[], number]; h: []; i: [1, ...[2, 3]]; j: Date; k: object;
      }
      export interface List extends Array<integer> {}
      export interface Dictionary { [key: string]: List | undefined }`,
    declares: [
      'array_t<string_t> a; array_t<integer> b; map_t<integer> c; array_t<string_t> d; std::array<number_t, 2> e; std::tuple<string_t, optional_t<integer>> f; std::tuple<rest_t<string_t>, number_t> g; std::tuple<> h;',
      'string_t j; object_t k;',
      'using List = array_t<integer>;',
      'using Dictionary = map_t<List>;',
    ],
  },
  'index signatures': {
    source: `
      export interface Open { id: string; additional: number; [key: string]: string | number }
      export interface Child extends Open { name: string }
      export interface Extensible { id: string; [key: \`x-\${string}\`]: number }
      export interface Lookup { byId: Record<number, string> }`,
    declares: [
      'struct Open { string_t id; number_t additional_; map_t<std::variant<string_t, number_t>> additional; };',
    ],
    documents: [
      ['Child', '{"id":"i","additional":1,"name":"n","z":2}'],
      ['Child', '{"id":"i","additional":1,"name":"n","z":true}', 'error at /z'],
      ['Extensible', '{"id":"i","x-a":1,"other":"s"}', '{"id":"i","x-a":1}'],
      ['Lookup', '{"byId":{"7":"a","seven":1}}', '{"byId":{"7":"a"}}'],
    ],
  },
  'each index signature holds for its keys': {
    source: `
      type int64 = number;
      export interface Open { id: string; [key: string]: string | number; [key: \`x-\${string}\`]: number }
      export interface A {
        prefixed?: { [key: string]: string | number } & { [key: \`x-\${string}\`]: number };
        numbered?: { [key: string]: string | number } & { [key: number]: number };
        ends?: { [key: \`a\${string}\`]: string | number } & { [key: \`\${string}z\`]: number | boolean };
        loose?: Record<string, any> & Record<string, { a: string }> & Record<string, { b: number }>;
        listed?: { [key: string]: 'a' | 'b' | 'c' } & { [key: \`x-\${string}\`]: 'a' | 'b' };
        banned?: { [key: string]: string; [key: \`_\${string}\`]: never };
        whole?: { [key: number]: int64; [key: string]: number };
        bounded?: { [key: string]: number; /** @minimum 1 */ [key: number]: number };
        custom?: { [key: string]: number; /** @cppType std::uint8_t */ [key: number]: number };
        partial?: Partial<{ [key: string]: string | number } & { [key: number]: number }>;
      }`,
    declares: [
      'struct Open { string_t id; map_t<std::variant<string_t, number_t>> additional; };',
      'optional_t<map_t<std::variant<string_t, number_t>>> prefixed;',
      'optional_t<map_t<value>> loose; optional_t<map_t<AListed>> listed; optional_t<map_t<string_t>> banned;',
      'optional_t<map_t<number_t>> whole; optional_t<map_t<number_t>> bounded; optional_t<map_t<number_t>> custom;',
    ],
    documents: [
      ['Open', '{"id":"i","a":"s","x-a":1}'],
      ['Open', '{"id":"i","x-a":"s"}', 'error at /x-a'],
      ['Open', '{"id":"i","\\u0078-a":"\\u0073"}', 'error at /x-a'],
      ['Open', '{"id":"i","x-a":"s","x-a":1}', '{"id":"i","x-a":1}'],
      ['A', '{"prefixed":{"a":"s","b":1,"x-a":2},"numbered":{"01":"s","1":1},"ends":{"a":"s","z":true,"az":1}}'],
      ['A', '{"prefixed":{"x-a":"s"}}', 'error at /prefixed/x-a'],
      ['A', '{"prefixed":{"a":true}}', 'error at /prefixed/a'],
      ['A', '{"numbered":{"1":"s"}}', 'error at /numbered/1'],
      ['A', '{"ends":{"az":"s"}}', 'error at /ends/az'],
      ['A', '{"ends":{"a":true}}', 'error at /ends/a'],
      ['A', '{"ends":{"other":null}}', '{"ends":{}}'],
      ['A', '{"loose":{"k":{"a":"s","b":1,"c":null}},"listed":{"k":"c","x-k":"b"},"banned":{"k":"s"}}'],
      ['A', '{"loose":{"k":{"a":"s"}}}', 'error at /loose/k/b'],
      ['A', '{"listed":{"x-k":"c"}}', 'error at /listed/x-k'],
      ['A', '{"banned":{"_k":"s"}}', 'error at /banned/_k'],
      ['A', '{"whole":{"k":0.5,"1":2},"bounded":{"k":0,"1":1},"custom":{"k":256,"1":255},"partial":{"k":"s"}}'],
      ['A', '{"whole":{"1":0.5}}', 'error at /whole/1'],
      ['A', '{"bounded":{"1":0}}', 'error at /bounded/1'],
      ['A', '{"custom":{"1":256}}', 'error at /custom/1'],
      ['A', '{"partial":{"1":"s"}}', 'error at /partial/1'],
    ],
  },
  'index signatures of objects': {
    source: `
      interface Animal { name: string }
      interface Dog extends Animal { breed: string }
      type Apart = { [key: \`a\${string}\`]: { x?: number }; [key: \`b\${string}\`]: { y?: number } };
      export interface A {
        pets?: { [key: string]: Animal; [key: number]: Dog };
        apart?: Apart;
        either?: { m: { [key: string]: string | number; [key: number]: number } } | { m: Record<string, string> };
        /** @default {"1": "s"} */
        preset?: { [key: string]: string | number; [key: number]: number };
      }
      export interface Torn { m: Record<string, { a: string }[]> & Record<number, { b: string }[]> }`,
    declares: ['optional_t<map_t<std::variant<Animal, Dog>>> pets;'],
    warns: [
      "main.ts:9:13: warning: @default does not fit the type of 'preset', which stays optional",
      'main.ts:12:31: warning: two index signatures give one key different objects, and only the members of one are kept',
    ],
    documents: [
      ['A', '{"pets":{"k":{"name":"n"},"1":{"name":"n","breed":"b"}}}'],
      ['A', '{"pets":{"1":{"name":"n"}}}', 'error at /pets/1/breed'],
      ['A', '{"pets":{"k":{"name":"n","breed":1}}}', '{"pets":{"k":{"name":"n"}}}'],
      ['A', '{"apart":{"a":{"x":1,"y":2},"b":{"x":1,"y":2}}}', '{"apart":{"a":{"x":1},"b":{"y":2}}}'],
      ['A', '{"either":{"m":{"1":"s"}}}'],
    ],
    holds: ['json::parse<A>(R"({"either":{"m":{"1":"s"}}})").either->index() == 1'],
  },
  'brands and templates': {
    source: `
      export type Id = string & { readonly __brand: 'Id' };
      export type Cents = number & { __unit: 'cents' };
      export interface Style { width: 'auto' | \`\${number}px\`; price: \`$\${bigint}\` }`,
    declares: ['using Id = string_t;', 'using Cents = number_t;', 'struct Style { string_t width; string_t price; };'],
    documents: [
      ['Style', '{"width":"1.5px","price":"$3"}'],
      ['Style', '{"width":"auto","price":"$3.5"}', 'error at /price'],
      ['Style', '{"width":"wide","price":"$3"}', 'error at /width'],
    ],
  },
  'built-ins with no JSON form': {
    source: 'export interface A { match: RegExp; later?: Promise<string>; link: URL }',
    declares: ['struct A { value match; optional_t<value> later; value link; };'],
    warns: [
      "main.ts:1:29: warning: 'RegExp' has no JSON form, so any JSON value is accepted in its place",
      "main.ts:1:45: warning: 'Promise' has no JSON form, so any JSON value is accepted in its place",
      "main.ts:1:68: warning: 'URL' has no JSON form, so any JSON value is accepted in its place",
    ],
  },
  'an object that writes itself': {
    source: 'declare class Decimal { private digits; toJSON(): string }\nexport interface A { price: Decimal }',
    declares: ['using Decimal = string_t; struct A { Decimal price; };'],
  },
  constants: {
    source: `
      export const TEXT = 'a\\0"b', COUNT = -3, RATIO = 0.5, ON = true, BIG = 12n;
      export enum Mode { Read = 'r', Write = 'w' }
      export const FIRST = Mode.Write;
      export const computed = Math.random();
      export let changing = 1;`,
    lacks: ['computed', 'changing'],
    holds: ['TEXT.size() == 4 && COUNT == -3 && RATIO == 0.5 && ON && BIG == 12 && FIRST == Mode::Write'],
  },
};
