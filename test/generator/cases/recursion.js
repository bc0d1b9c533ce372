export default {
  'one box breaks each cycle': {
    source: `
      export interface Hub { left: Left; right: Right; back?: Spoke }
      export interface Left { spoke?: Spoke } export interface Right { spoke?: Spoke }
      export interface Spoke { hub: Hub }
      export interface Folder { children: Folder[]; byName: Record<string, Folder>; rest: [string, ...Folder[]] }`,
    declares: [
      'struct Spoke { box_t<Hub> hub; };',
      'struct Hub { Left left; Right right; optional_t<Spoke> back; };',
      'struct Left { optional_t<Spoke> spoke; };',
      'struct Folder { array_t<Folder> children; map_t<Folder> byName; std::tuple<string_t, rest_t<Folder>> rest; };',
    ],
    documents: [['Hub', '{"left":{"spoke":{"hub":{"left":{},"right":{}}}},"right":{}}']],
  },
  'aliases that name themselves': {
    source: `
      export type Query = { term: string } | { not: Query };
      export type List = [number, List] | null;
      export type Nest = Nest[];
      export type Table = { [key: string]: Table };
      export type Twins = [Twins[], Twins[]];
      export interface JsonArray extends Array<Json> {}
      export type Json = number | JsonArray;`,
    declares: [
      'struct Query2 { box_t<Query> not_; };',
      'struct Query : std::variant<Query1, Query2> { using variant::variant; };',
    ],
    documents: [
      ['Query', '{"not":{"not":{"term":"t"}}}'],
      ['List', '[1,[2,null]]'],
      ['Nest', '[[],[[]]]'],
      ['Table', '{"a":{"b":{}}}'],
      ['Twins', '[[[[],[]]],[]]'],
      ['Json', '[1,[2,["x"]]]', 'error at /1/1/0'],
    ],
  },
  'an alias stays one where a vector breaks the cycle': {
    source: `
      export type Entry = File | Folder;
      export interface File { size: number }
      export interface Folder { entries?: Entry[]; links: Record<string, Entry | null> }
      export type Next = Link;
      export interface Link { next?: Next }`,
    declares: ['using Entry = std::variant<File, Folder>;', 'struct Link { optional_t<box_t<Next>> next; };'],
    documents: [['Entry', '{"entries":[{"size":1},{"links":{}}],"links":{"a":null}}']],
  },
  'live objects that point at each other are left out': {
    source: `export class Session { constructor(public link: Connection) {} send(): void {} }
export interface Connection { id: string; session: Session }
export interface Settings { name: string; session?: Session }`,
    declares: ['struct Settings { string_t name; };'],
    warns: [
      "main.ts:1:43: warning: 'Session' has no finite JSON value: it must contain itself, through 'link'; it is left out, like its methods",
    ],
  },
  'structs whose sizes multiply': {
    source: [
      'export interface L0 { a: string; b: string }',
      ...[1, 2, 3, 4, 5, 6].map(
        (n) => `export interface L${n} { ${[...'abcdefg'].map((key) => `${key}?: L${n - 1};`).join(' ')} }`,
      ),
      'export type Either = string | L3;',
      'export interface Wide { a: Either; b: Either; c: Either; small: L0 }',
    ].join('\n'),
    declares: [
      'struct L3 { optional_t<L2> a;',
      'struct L4 { optional_t<box_t<L3>> a;',
      'struct L5 { optional_t<L4> a;',
      'struct Wide { box_t<Either> a; box_t<Either> b; box_t<Either> c; L0 small_; };',
    ],
    holds: ['sizeof(L6) < 65536'],
    documents: [['Wide', '{"a":"id","b":{"a":{}},"c":{},"small":{"a":"","b":""}}']],
  },
};
