export default {
  'number formats': {
    source: `
      type uint16 = number; type float = number; type Seconds = number;
      export interface A {
        a: uint16; b: float; c: bigint;
        /** @integer */ d: (number | null)[];
        /** @asType integer */ e: Seconds;
        /** @TJS-type integer */ f: number;
        /** @format int8 @integer */ g: number;
      }`,
    declares: [
      'using uint16 = std::uint16_t; using float_ = float;',
      'integer_t c; array_t<nullable_t<integer_t>> d; integer_t e; integer_t f; std::int8_t g; };',
    ],
  },
  'defaults of structs, recursive types and large integers': {
    source: `
      export interface Inner { level: 1 | 2; /** @default 3 */ tries?: number }
      export type Json = string | number | null | Json[] | { [key: string]: Json };
      export type Path = string | Path[];
      export interface Link { /** @default "end" */ next?: Link | string; first: 1 | 2 | Link }
      export interface A {
        /** @default {"level": 2} */ inner?: Inner;
        /** @default {"s": ["s", 1, null]} */ json?: Json;
        /** @default ["a", []] */ path?: Path;
        /** @default {"first": {"first": 2}} */ link?: Link;
      }
      export interface Large {
        /** @default -9223372036854775808 */ least?: bigint;
        /** @format uint64 @default [18446744073709551615] */ most?: number[];
        /** @default {"1": 9007199254740993, "s": "9007199254740993"} */ any?: unknown;
        /** @default 9223372036854775808 */ over?: bigint;
      }
      export const MOST = 18446744073709551615n, LEAST = -9223372036854775808n;`,
    warns: ["main.ts:16:13: warning: @default does not fit the type of 'over', which stays optional"],
    holds: ['MOST == UINT64_MAX && LEAST == INT64_MIN'],
    documents: [
      [
        'A',
        '{}',
        '{"inner":{"level":2,"tries":3},"json":{"s":["s",1,null]},"path":["a",[]],"link":{"next":"end","first":{"next":"end","first":2}}}',
      ],
      [
        'Large',
        '{}',
        '{"least":-9223372036854775808,"most":[18446744073709551615],"any":{"1":9007199254740993,"s":"9007199254740993"}}',
      ],
    ],
  },
  '@cppName on namespaces, generics and their arguments': {
    source: `
      /** @cppName v1 */
      export namespace Version { /** @cppName Person */ export interface User { n: 1 } }
      /** @cppName Slice */
      interface Page<T> { items: T[] }
      export interface A { page: Page<Version.User> }`,
    declares: ['struct SlicePerson { array_t<v1::Person> items; };'],
  },
  'bounds, also through aliases and containers': {
    source: `
      /** @minimum 0
       * @exclusiveMaximum 100 */
      export type Percent = number;
      export interface A {
        /** @maximum 50 */
        half?: Percent;
        /** @minItems 1 */
        all?: Percent[];
        byName?: Record<string, string | Percent>;
        /** @maxLength 1 @maxItems 2 */
        letters?: string[] | null;
      }`,
    declares: ['optional_t<Percent> half; optional_t<array_t<Percent>> all;'],
    documents: [
      ['A', '{"half":50,"all":[99.5],"byName":{"a":"s"},"letters":["é"]}'],
      ['A', '{"half":51}', 'error at /half'],
      ['A', '{"half":-1}', 'error at /half'],
      ['A', '{"all":[]}', 'error at /all'],
      ['A', '{"all":[1,100]}', 'error at /all/1'],
      ['A', '{"byName":{"a":-1}}', 'error at /byName/a'],
      ['A', '{"letters":["a","bc"]}', 'error at /letters/1'],
    ],
  },
  'defaults of every sort': {
    source: `
      type float = number;
      interface Point { kind: 'p'; x: number; label?: string }
      export interface A {
        /** @default "a @b" */ text?: string;
        /** @default 0.1 */ ratio?: float;
        /** @default "b" */ mode?: 'a' | 'b';
        /** @default [1, 2] */ list?: number[];
        /** @default [] */ none?: A[];
        /** @default 3 */ either?: string | number;
        /** @default null */ nothing?: string | null;
        /** @default {"kind": "p", "x": 1} */ at?: Point;
        /** @default {"k": ["v"]} */ map?: Record<string, string[]>;
        /** @default {"any": [true]} */ any?: unknown;
        /** @default ["s"] */ tuple?: [string, number?];
      }`,
    declares: ['string_t text = "a @b";', 'AMode mode = AMode::b;'],
    documents: [
      [
        'A',
        '{}',
        '{"text":"a @b","ratio":0.1,"mode":"b","list":[1,2],"none":[],"either":3,"nothing":null,"at":{"kind":"p","x":1},"map":{"k":["v"]},"any":{"any":[true]},"tuple":["s"]}',
      ],
    ],
  },
  'annotations that change nothing': {
    source: `export interface A {
/** @default the system's */ a?: string;
/** @default 0 @minimum 1 */ b?: number;
/** @pattern ^a @format email */ c: string;
/** @minimum 1 */ d: string;
/** @maxLength many */ e: string;
/** @default {} */ f?: A;
/** Write to a@default.example, or see \`@minimum\`. */ g: string;
}`,
    declares: ['optional_t<string_t> a; optional_t<number_t> b;'],
    warns: [
      "main.ts:2:5: warning: @default is not JSON, so 'a' stays optional",
      "main.ts:3:5: warning: @default does not fit the type of 'b', which stays optional",
      'main.ts:4:5: warning: @pattern is not enforced',
      'main.ts:4:17: warning: @format email is not enforced',
      'main.ts:5:5: warning: @minimum changes nothing: the type has no number',
      "main.ts:6:5: warning: @maxLength changes nothing: 'many' is not a count",
      "main.ts:7:5: warning: @default does not fit the type of 'f', which stays optional",
    ],
  },
  'annotations on types that cannot have them': {
    source: `/** @open @minimum 1 @pattern a */ export interface A {
/** @open */ text: string;
/** @maximum 9 */ five: 5 }
/** @strict */ export enum E { a }
/** @minLength 2 */ export type L = 'a' | 'bb';`,
    warns: [
      'main.ts:1:5: warning: @open changes nothing: the type has no enum',
      'main.ts:1:11: warning: @minimum changes nothing: put it on a member of the object',
      'main.ts:1:22: warning: @pattern is not enforced',
      'main.ts:2:5: warning: @open changes nothing: the type has no enum',
      'main.ts:3:5: warning: @maximum changes nothing: the type lists its values',
      'main.ts:4:5: warning: @strict changes nothing: the type has no object',
      'main.ts:5:5: warning: @minLength changes nothing: the type lists its values',
    ],
  },
  'a member that is looked up keeps its annotations': {
    source: `
      interface Page<T> { items: T[] }
      type integer = number;
      interface Whole { n: integer } interface Real { n: number }
      export interface User {
        /** @integer @minimum 1 */ id: number;
        /** @maxLength 2 */ nick?: string;
        /** @open */ role: 'a' | 'b';
        /** @cppType std::int8_t */ level?: number | null;
      }
      export interface A {
        id?: User['id']; nick?: NonNullable<User['nick']>; role?: User['role'] | 'c'; level: User['level'];
        ids?: Page<User['id']>; plain?: Page<number>; either?: (Whole | Real)['n'];
      }
      export type Role = User['role'];`,
    declares: ['optional_t<integer_t> id;', 'optional_t<nullable_t<std::int8_t>> level;', 'using Role = UserRole;'],
    documents: [
      ['A', '{"id":1,"nick":"ab","role":"new","level":null,"ids":{"items":[1]},"plain":{"items":[0.5]},"either":0.5}'],
      ['A', '{"id":0}', 'error at /id'],
      ['A', '{"nick":"abc"}', 'error at /nick'],
      ['A', '{"ids":{"items":[0]}}', 'error at /ids/items/0'],
    ],
  },
  'annotations on index signatures and tuple elements': {
    source: `
      type Pair<T> = [/** @maximum 9 */ first: number, second: T];
      interface Tally<T> { /** @minimum 0 */ [key: string]: T }
      export interface A {
        counts?: { /** @integer */ [name: string]: number };
        at?: [/** @minimum -90 */ latitude: number, /** @minimum -180 */ number];
        pair?: Pair<string>;
        tally?: Tally<number>;
      }`,
    declares: ['optional_t<map_t<integer_t>> counts;'],
    documents: [
      ['A', '{"counts":{"a":1},"at":[-90,-180],"pair":[9,""],"tally":{"a":0}}'],
      ['A', '{"at":[-91,0]}', 'error at /at/0'],
      ['A', '{"at":[0,-181]}', 'error at /at/1'],
      ['A', '{"pair":[10,""]}', 'error at /pair/0'],
      ['A', '{"tally":{"a":-1}}', 'error at /tally/a'],
    ],
  },
  'a mapped member keeps the annotations of a type that it still has': {
    source: `
      type integer = number;
      interface User { id: integer; /** @maximum 9 @cppName grade */ rank: number; /** @cppType std::int8_t */ age: number }
      export type Prefixed = { [K in keyof User as \`x_\${K}\`]: User[K] };
      export type Flags = { [K in keyof User]: boolean };
      export type Counts = { [K in keyof User]: number };
      export type Boxed = { [K in keyof User]: { value: User[K] } };`,
    declares: [
      'struct Prefixed { integer x_id; number_t x_rank; std::int8_t x_age; };',
      'struct Flags { boolean_t id; boolean_t grade; boolean_t age; };',
      'BoxedAge age;',
    ],
    documents: [
      ['Prefixed', '{"x_id":1,"x_rank":10,"x_age":1}', 'error at /x_rank'],
      ['Counts', '{"id":0.5,"rank":10,"age":1000}'],
    ],
  },
  'a type that one mapped type has replaced stays replaced in the next': {
    source: `
      type integer = number;
      interface Stats { hits: integer; /** @integer @maximum 9 */ rank: number; share: number }
      type Means<T> = { [K in keyof T]: number };
      type Filled<T, V> = { [K in keyof T]: V };
      type Numeric<T> = { [K in keyof T]: T[K] extends number ? number : never };
      type Inferred<T> = { [K in keyof T]: T[K] extends infer U ? U : never };
      export type Some = Readonly<Partial<Means<Stats>>>;
      export type Whole = Omit<Filled<Stats, integer>, 'rank'>;
      export type Chosen = Partial<Numeric<Stats>>;
      export type Mixed = Partial<Means<Stats> & { runs: integer }>;
      export interface Derived extends Means<Stats> { runs: integer }
      export type Again = Partial<Derived>;
      export type Kept = Partial<Inferred<Stats>>;
      export interface Looked { mean?: Partial<Means<Stats>>['rank']; kept?: Pick<Stats, 'rank'>['rank'] }`,
    declares: ['struct Whole { integer hits; integer share; };', 'optional_t<integer> runs;'],
    documents: [
      ...['Some', 'Chosen', 'Mixed', 'Again'].map((type) => [type, '{"hits":0.5,"rank":9.5}']),
      ['Derived', '{"hits":0.5,"rank":9.5,"share":0,"runs":1}'],
      ['Kept', '{"rank":10}', 'error at /rank'],
      ['Looked', '{"mean":9.5}'],
      ['Looked', '{"kept":10}', 'error at /kept'],
    ],
  },
  'defaults of rest elements and open enums': {
    source: `export interface A {
      /** @default [1, "a", "b", true] */ middle?: [number, ...string[], boolean];
      /** @default [1] */ short?: [number, string?, ...string[]];
      /** @open @default "new" */ mode?: 'a' | 'b';
      /** @default [1] */ few?: [number, ...string[], boolean];
      /** @open @default 1 */ kind?: 'a' | 'b';
      first: [1 | 2, ...string[]] }`,
    warns: [
      "main.ts:5:11: warning: @default does not fit the type of 'few', which stays optional",
      "main.ts:6:17: warning: @default does not fit the type of 'kind', which stays optional",
    ],
    holds: ['json::serialize(A()) == R"({"middle":[1,"a","b",true],"short":[1],"mode":"new","first":[1]})"'],
  },
  'strict types': {
    source: `
      /** @strict */
      export type Either = { a: number } | { b: number };
      /** @strict */
      export type Closed = { inner: { a: number } };`,
    documents: [
      ['Closed', '{"inner":{"a":1,"z":1}}', '{"inner":{"a":1}}'],
      ['Closed', '{"inner":{"a":1},"z":1}', 'error at /z'],
    ],
    holds: ['!json::try_parse<Either>(R"({"a":1,"b":2})")'],
  },
  'names and types of the user': {
    before: `
      struct Cents { long amount = 0; bool operator==(const Cents& other) const { return amount == other.amount; } };
      template <> struct ts2cpp::json::codec<Cents>
      {
          using wire_type = double;
          static double encode(const Cents& cents) { return static_cast<double>(cents.amount) / 100; }
          static result<Cents> decode(double wire) { return Cents{std::lround(wire * 100)}; }
      };`,
    source: `
      /** @cppType Cents
       * @cppInclude <cmath> */
      export type Money = number;
      /** @cppName Bill */
      export interface Invoice {
        total: Money;
        /** @cppType Cents */
        tip?: number | null;
        /** @cppName where */
        to: { city: string };
      }
      export enum Unit { /** @cppName metre */ m = 'm' }`,
    declares: [
      'struct Bill { Money total; optional_t<nullable_t<Cents>> tip; BillTo where; };',
      'enum class Unit { metre };',
    ],
    holds: ['json::parse<Bill>(R"({"total":1.5,"to":{"city":""}})").total.amount == 150'],
  },
};
