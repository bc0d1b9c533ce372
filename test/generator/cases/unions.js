export default {
  'alternatives are named by tag, else by position': {
    source: `
      export type Shape = { v: 1; kind: 'dot'; at: { x: number } } | { v: 1; kind: 'ROUND_BOX'; at: { y: number } } | string;
      export type Outcome = { ok: true } | { ok: false };
      export type Plain = number | { a: 1 } | { b: 2 }[];
      export interface Pet { toy: { squeaks: boolean } | null; food: 'fish' | { grams: number } }`,
    declares: [
      'using Shape = std::variant<ShapeDot, ShapeRoundBox, string_t>;',
      'ShapeDotAt at;',
      'ShapeRoundBoxAt at;',
      'using Outcome = std::variant<OutcomeTrue, OutcomeFalse>;',
      'using Plain = std::variant<number_t, Plain2, array_t<Plain3>>;',
      'struct Pet { nullable_t<PetToy> toy; std::variant<PetFood1, PetFood2> food; };',
    ],
  },
  'needless alternatives go': {
    source: `
      type integer = number;
      export type Uri = string;
      export type Name = string | null;
      export interface A {
        a: Uri | string; b: Name | null; c: number | 1 | 2; d: any | string; e: string | never;
        f: boolean | true; g: integer | 0.5 | 3; h: false | string; i: \`a\${string}\` | string;
      }`,
    declares: [
      'struct A { Uri a; Name b; number_t c; value d; string_t e; boolean_t f; std::variant<integer, AG2> g; std::variant<false_t, string_t> h; string_t i; };',
    ],
  },
  'a named union keeps its name inside another': {
    source: `
      export interface Cat { kind: 'cat'; lives: number }
      export interface Dog { kind: 'dog' }
      export interface Bird { kind: 'bird' | 'bat'; wings: number }
      export type Pet = Cat | Dog;
      export type Animal = Pet | Bird | null;`,
    declares: ['using Animal = nullable_t<std::variant<Pet, Bird>>;'],
    documents: [
      ['std::vector<Animal>', '[{"kind":"dog"},null,{"kind":"bat","wings":2}]'],
      ['Animal', '{"wings":2,"kind":"cat"}', 'error at /lives'],
    ],
  },
  intersections: {
    source: `
      type integer = number;
      interface Z { z: integer; shared: string; nested: { a: 1 } }
      interface Y { y?: string; shared: 'x' | 'w'; nested: { b: 2 } }
      export type Both = Z & Y & { y: string };
      export type Spread = { id: string } & ({ kind: 'q'; q: 1 } | { kind: 'p'; p: 2 });
      export type Impossible = { kind: 'a' } & { kind: 'b' };`,
    declares: [
      'struct Both { integer z; YShared shared; BothNested nested; string_t y; };',
      'using Spread = std::variant<SpreadQ, SpreadP>;',
      'using Impossible = never_t;',
    ],
    documents: [['Both', '{"z":1,"shared":"w","nested":{"a":1,"b":2},"y":""}']],
  },
};
