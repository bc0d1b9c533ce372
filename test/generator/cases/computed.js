export default {
  'instances of generics': {
    source: `
      type integer = number;
      export interface User { id: integer }
      export interface Page<T> { items: T[]; next?: Page<T>; state: 'new' | 'old'; meta: { first: T | null } }
      export interface Pair<A, B> { both: [A, B]; byName: Map<string, B> }
      export type Users = Page<User>;
      export interface Feed extends Pair<number, integer> {
        users: Page<User>; ids: Page<integer>; sizes: Page<number>; deep: Page<Page<string[]>>; inline: Page<{ n: 1 }>; modes: Page<'z' | 'a'>;
      }`,
    declares: [
      'struct PageUser { array_t<User> items; optional_t<box_t<PageUser>> next; PageState state; PageUserMeta meta; };',
      'struct PageIntegerMeta { nullable_t<integer> first; };',
      'using Users = PageUser;',
      'enum class PageZOrAT { z, a };',
      'struct Feed { std::tuple<number_t, integer> both; map_t<integer> byName; PageUser users; PageInteger ids; PageNumber sizes; PagePageStringArray deep; PageFeedInline inline_; PageZOrA modes; };',
    ],
  },
  'unions in generics keep their order and spelling': {
    source: `
      type integer = number;
      interface Two<A, B> { u: A[] | B; v: (B[] | A[] | 'none')[]; w?: { a: A } | null | [B] | A }
      export type Numbers = Two<integer, number>;
      export type Mixed = Two<boolean, string>;
      interface Events { zed: string; mid: number; abc: null }
      export type Event = { [K in keyof Events]: { type: K; data: Events[K] } }[keyof Events];
      type Each<T> = T extends unknown ? { type: T } : never;
      export type Message = Each<'z' | 'm' | 'a'>;`,
    declares: [
      'std::variant<array_t<integer>, number_t> u;',
      'array_t<std::variant<array_t<string_t>, array_t<boolean_t>, TwoBooleanStringV3>> v;',
      'optional_t<nullable_t<std::variant<TwoBooleanStringW1, std::array<string_t, 1>, boolean_t>>> w;',
      'using Event = std::variant<EventZed, EventMid, EventAbc>;',
      'using Message = std::variant<MessageZ, MessageM, MessageA>;',
    ],
  },
  'records inside other computed types keep their aliases': {
    source: `
      type integer = number;
      export type Some = Partial<Record<'z' | 'a', integer>>;
      export type Fewer = Omit<{ [K in 'z' | 'a']: integer }, 'a'>;
      export type Both = Record<'whole', integer> & Record<'real', number>;`,
    declares: [
      'struct Some { optional_t<integer> z; optional_t<integer> a; };',
      'struct Fewer { integer z; };',
      'struct Both { integer whole; number_t real; };',
    ],
  },
  'a number is not taken for the integer beside it': {
    source: `
      type integer = number;
      type Pair = [integer, number];
      type Second<T extends unknown[]> = T[1];
      type Counts = { [K in keyof { n: integer }]: number };
      export interface A {
        last: Pair[1]; first: Pair[0]; given: Second<[integer, number]>;
        either: NonNullable<integer | number | null>; counts: Partial<Counts>;
      }`,
    documents: [
      ['A', '{"last":0.5,"first":1,"given":0.5,"either":0.5,"counts":{"n":0.5}}'],
      ['A', '{"last":0.5,"first":0.5}', 'error at /first'],
    ],
  },
  'generics with defaults': {
    source: `
      export interface Box<T = string, U = T[]> { value: T; more: U }
      export interface Tagged<T = string> { tag: T }
      export namespace N { export type Options<T = {}> = { a: number } & T; export interface Host<T = {}> { options: Options<T> } }
      export interface A { plain: Tagged; spelled: Tagged<string>; other: Tagged<number> }`,
    declares: ['struct Box { string_t value; array_t<string_t> more; };', 'struct Host { Options options; };'],
    holds: [
      'same<decltype(A::plain), Tagged> && same<decltype(A::spelled), Tagged> && same<TaggedString, Tagged>',
      'same<decltype(A::other), TaggedNumber>',
    ],
  },
  'generic aliases': {
    source: `
      type Result<T, E = string> = { ok: true; value: T } | { ok: false; error: E };
      type Maybe<T> = T | null;
      type Nested<T> = T | Nested<T>[];
      export interface A { result: Result<number>; name: Maybe<string>; mode: Maybe<'b' | 'a'>; nested: Nested<number> }`,
    declares: [
      'using ResultNumber = std::variant<ResultNumberTrue, ResultNumberFalse>;',
      'enum class AMode { b, a };',
      'struct NestedNumber : std::variant<number_t, array_t<NestedNumber>>',
      'struct A { ResultNumber result; MaybeString name; nullable_t<AMode> mode; NestedNumber nested; };',
    ],
    documents: [['A', '{"result":{"ok":false,"error":"e"},"name":null,"mode":"a","nested":[1,[2]]}']],
  },
  'mapped types keep order, aliases and annotations': {
    source: `
      type uinteger = number;
      interface Base { zone: 'z' | 'a' }
      export interface User extends Base { line: uinteger; /** @maximum 9 */ rank?: number; at: { x: number } }
      export type Draft = Partial<User>;
      export type Full = Required<Pick<User, 'rank' | 'line'>>;
      export type Counts = { [K in keyof Omit<User, 'at' | 'rank'>]: number };
      export type Getters = { [K in keyof Base as \`get\${Capitalize<K>}\`]: Base[K] };
      export type Sizes = Record<'wide' | 'narrow', uinteger>;
      export interface Edit { before: Partial<User>; after: Partial<User>; some: Pick<User, 'line' | 'zone'> }`,
    declares: [
      'struct Draft { optional_t<BaseZone> zone; optional_t<uinteger> line; optional_t<number_t> rank; optional_t<UserAt> at; };',
      'struct Full { uinteger line; number_t rank; };',
      'struct Counts { number_t zone; number_t line; };',
      'struct Sizes { uinteger wide; uinteger narrow; };',
      'struct EditSome { BaseZone zone; uinteger line; };',
      'struct Edit { PartialUser before; PartialUser after; EditSome some; };',
    ],
    documents: [
      ['Full', '{"line":1,"rank":10}', 'error at /rank'],
      ['Getters', '{"getZone":"a"}'],
    ],
  },
  'keyof, typeof, indexed access, conditionals and templates keep source order': {
    source: `
      type integer = number;
      interface Z { type: 'z'; n: integer } interface Y { type: 'y' } interface X { type: 'x' }
      const sides = ['up', 'down'] as const;
      const Colours = { Red: 'r', Blue: 'b' } as const;
      const config = { port: 80, hosts: ['a'] };
      declare function load(): Promise<{ id: integer }>;
      export type Keys = keyof Z;
      export type Types = (Z | Y | X)['type'];
      export type Some = Exclude<Z | Y | X, Y>;
      export type Count = Z['n'];
      export type Side = (typeof sides)[number];
      export type Colour = (typeof Colours)[keyof typeof Colours];
      export type Handler = \`on\${Capitalize<Side>}\${'2' | '1'}\`;
      export type Config = typeof config;
      export type Loaded = Awaited<ReturnType<typeof load>>;
      export type Chosen = Z extends { n: infer N } ? N[] : never;`,
    declares: [
      'enum class Keys { type, n };',
      'enum class Types { z, y, x };',
      'using Some = std::variant<Z, X>;',
      'using Count = integer;',
      'enum class Side { up, down };',
      'enum class Colour { r, b };',
      'enum class Handler { onUp2, onUp1, onDown2, onDown1 };',
      'struct Config { number_t port; array_t<string_t> hosts; };',
    ],
    documents: [
      ['Loaded', '{"id":1.5}', 'error at /id'],
      ['Chosen', '[1]'],
    ],
  },
  'types inferred from schema builders': {
    source: `
      interface Schema<T> { output: T }
      type Infer<S extends Schema<unknown>> = S['output'];
      declare function text(): Schema<string>;
      declare function oneOf<const T extends string>(values: T[]): Schema<T>;
      declare function object<T extends Record<string, Schema<unknown>>>(shape: T): Schema<{ [K in keyof T]: Infer<T[K]> }>;
      const user = object({ zone: text(), role: oneOf(['visitor', 'admin']), home: object({ street: text(), zone: text() }) });
      export type User = Infer<typeof user>;`,
    declares: [
      'struct UserHome { string_t street; string_t zone; };',
      'struct User { string_t zone; UserRole role; UserHome home; };',
      'enum class UserRole { visitor, admin };',
    ],
  },
  'members looked up by key': {
    source: `
      export interface Api { schemas: { user: { id: number; boss?: Api['schemas']['user'] }; role: 'b' | 'a'; note?: string } }
      export interface Reply { user: Api['schemas']['user']; role: Api['schemas']['role']; note: Api['schemas']['note'] }`,
    declares: ['struct Reply { ApiUser user; ApiRole role; optional_t<string_t> note; };'],
  },
  'parts of a wide union': {
    source: `
      type Wide = ${Array.from({ length: 30 }, (_, n) => `'w${99 - n}'`).join(' | ')};
      type Many<T> = T | T[];
      export type Most = Exclude<Wide, 'w98'>;
      export type Some = Many<Wide>;
      export type Flags = Record<Wide, 1>;`,
    declares: [
      'enum class Most { w99, w97, w96,',
      'using ManyWide = std::variant<Wide, array_t<Wide>>;',
      'struct Flags { static constexpr number_t w99 = 1;',
    ],
  },
  'recursive mapped and conditional types': {
    source: `
      type DeepPartial<T> = T extends (infer U)[] ? DeepPartial<U>[] : T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;
      interface Folder { name: string; owner: { id: number }; children: Folder[] }
      export type Patch = DeepPartial<Folder>;
      export interface Linked { self?: this; n: number }
      export interface Longer extends Linked { m: number }`,
    documents: [
      ['Patch', '{"children":[{"owner":{},"children":[{"name":"n"}]}]}'],
      ['Patch', '{"children":[{"name":1}]}', 'error at /children/0/name'],
      ['Longer', '{"self":{"n":1},"n":1,"m":1}', 'error at /self/m'],
    ],
  },
};
