export default {
  'keywords, macros and symbols': {
    source: `
      export type Op = '+=' | '' | '-' | '_' | '3d' | 'a/b' | 'a-b' | 'a_b' | 'EOF' | 'ERROR' | 'größe' | '😀' | '??=' | '__FILE__';
      export interface A { class: 1; class_: 2; $ref: string; _ref: string; errno: number; __proto__: string; operator: string; A: 'a' }
      export enum Scope { THIS, OTHER }
      export interface json { std: std }
      export interface std { x: number }
      export namespace union { export interface template { x: number } }`,
    declares: [
      'enum class Op { plus_equals, empty, minus, _, _3d, a_b_2, a_b_3, a_b, EOF_, ERROR_, größe, u1f600, question_question_equals, __FILE___ };',
      'string_t _ref_2; string_t _ref; number_t errno_; string_t __proto__; string_t operator_;',
      'enum class Scope { THIS__',
      'struct json_ { std_ std; };',
      'namespace union_ { struct template_',
    ],
    holds: ['A::class_ == 2 && A::class_2 == 1 && A::A_ == "a"'],
    documents: [['std::vector<Op>', '["+=","","a/b","a-b","größe","😀","??="]']],
  },
  'the overloaded functions of libc': {
    source: `
      export namespace log { export interface Entry { log: string } }
      export interface div { n: 1 }
      export const round = 1;`,
    options: { namespace: undefined },
    declares: ['namespace log_ { struct Entry { string_t log; }; }', 'struct div_', 'integer_t round_ = 1;'],
  },
  'members and inner namespaces that hide types': {
    source: `
      export interface Range { n: number }
      export interface Item { outer: true }
      type Outer = Item;
      export interface A { before: Range; Range: Range }
      export namespace N {
        export interface Item { inner: true }
        export interface B { item: Item; outer: Outer; other: M.C }
        export namespace M { export interface C { base: Pick<A, 'before'> } }
      }
      export namespace P { export interface N { b: import('./main').N.B } }`,
    holds: ['same<decltype(A::Range), Range> && same<decltype(N::B::outer), Item> && same<decltype(P::N::b), N::B>'],
  },
  'inline names and their clashes': {
    source: `
      interface CarMake { unreached: true }
      export interface Car { info: { make: 'a' | 'b' }; door: { n: 1 }; front: { door: { n: 2 } }; 'seat-rows': { n: 3 }[]; ends: [{ a: 1 }, { b: 2 }] }
      export type List = { n: 1 }[];
      export type Lookup = Record<string, { n: 1 }>;`,
    declares: [
      'struct CarInfo { CarInfoMake make; };',
      'struct CarFront { CarFrontDoor door; };',
      'CarDoor door; CarFront front; array_t<CarSeatRows> seat_rows; std::tuple<CarEnds1, CarEnds2> ends;',
      'using List = array_t<ListItem>;',
      'using Lookup = map_t<LookupValue>;',
    ],
  },
  'instances whose arguments share a name': {
    source: {
      'main.ts': `
        import type { Item as Stocked } from './stock';
        import type { Item as Sold } from './sale';
        export namespace B { export interface User { b: 1 } }
        export namespace global { export interface User { g: 1 } }
        interface Page<T> { items: T[] }
        export interface A { g: Page<global.User>; b: Page<B.User>; deep: Page<Page<B.User>>; sold: Page<Sold>; stocked: Page<Stocked> }`,
      'stock.ts': 'export interface Item { count: number }',
      'sale.ts': 'export interface Item { price: number }',
    },
    declares: [
      'struct A { PageGlobalUser g; PageBUser b; PagePageUser deep; PageSaleItem sold; PageStockItem stocked; };',
    ],
    holds: ['same<decltype(PageGlobalUser::items), std::vector<global::User>>'],
  },
  "index files lend their folder's name, but not that of the project": {
    source: {
      'main.ts': `
        import type { Item as Top } from './index';
        import type { Item as Inner } from './lib/index';
        export interface Item { top: Top; inner: Inner }`,
      'index.ts': 'export interface Item { n: 1 }',
      'lib/index.ts': 'export interface Item { n: 2 }',
    },
    declares: ['struct Item { IndexItem top; LibItem inner; };'],
  },
  'text stays text': {
    source: `
      /** A backslash \\
       * a trigraph ??/
       * and a \u202e turn.
       * #error no */
      export interface A { 'a"\\\\\\n??/': '\\0*/"'; }`,
    documents: [['A', '{"a\\"\\\\\\n??/":"\\u0000*/\\""}']],
  },
};
