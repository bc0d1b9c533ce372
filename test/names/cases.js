// Each case has `source`, perhaps `options`, and expects any of: `declares` and `lacks` (pieces of the header), `same` and
// `differ` (lists of C++ types), and `documents` ([type, JSON, what is written back or 'error at <path>']).
const API = `
  export interface components {
    schemas: {
      Boat: { state: 'afloat' | 'sunk'; pets: components['schemas']['Pet'][]; owner: components['schemas']['nullable-user'] };
      Dock: { kind: components['schemas']['Kind']; boats?: components['schemas']['Boat'][] };
      Pet: { kind: 'cat'; toy: { size: 1 | 2 } } | { kind: 'dog' };
      Kind: 'wet' | 'dry';
      'nullable-user': { id: number } | null;
      'full-repository': { name: string };
    };
    responses: { Boat: { code: number } };
  }
  export interface operations {
    'repos/update': { requestBody?: { content: { 'application/vnd.api+json': { private?: boolean } } } };
  }`;

const withApi = (text) => ({
  'api.ts': API,
  'main.ts': `import type { components, operations } from './api';\n${text}`,
});

export default {
  'an alias names what it picks, and what is inside that': {
    source: withApi(`
      export type Boat = components['schemas']['Boat'];
      export type Vessel = components['schemas']['Boat'];
      export type Kind = components['schemas']['Kind'];
      export type Pet = components['schemas']['Pet'];
      export type User = NonNullable<components['schemas']['nullable-user']>;
      export type Docks = components['schemas']['Dock'][];
      export namespace repos {
        export type Update = NonNullable<operations['repos/update']['requestBody']>['content']['application/vnd.api+json'];
      }`),
    declares: [
      'struct Boat { BoatState state; array_t<Pet> pets; nullable_t<User> owner; };',
      'enum class BoatState {',
      'using Pet = std::variant<PetCat, PetDog>;',
      'struct componentsSchemasDock { Kind kind; optional_t<array_t<Boat>> boats; };',
      'namespace repos { struct Update {',
    ],
    same: [
      ['Boat', 'Vessel', 'componentsSchemasBoat'],
      ['PetSize', 'PetCatToySize', 'componentsSchemasPetCatToySize'],
    ],
    documents: [['Docks', '[{"kind":"wet","boats":[{"state":"sunk","pets":[{"kind":"dog"}],"owner":null}]}]']],
  },
  'what is written in a part of an intersection is inside the alias too': {
    source: `
      interface Base { id: number }
      interface All {
        Staff: Base & { role: 'cook' | 'clerk' };
        Either: ({ a: 1; size: 's' | 'm'; open?: { n: 1 | 2 } } | { b: 1; size: 's' | 'm'; open?: { n: 1 | 2 } }) & Base;
      }
      export type Staff = All['Staff'];
      export type Either = All['Either'];`,
    declares: [
      'struct Staff { number_t id; StaffRole role; };',
      'enum class EitherSize {',
      'using Either = std::variant<EitherA, EitherB>;',
    ],
    lacks: ['Size_2', 'Open_2', 'N_2'],
    documents: [['Either', '{"a":1,"size":"m","open":{"n":2},"id":1}']],
  },
  'an alias with rules of its own leaves the place its type, and equal instances share their name': {
    source: `
      export interface Car { kind: 'van' | 'bus' }
      /** @open */
      export type Kind = Car['kind'];
      type OrText<T> = T | string;
      export interface Use { a: OrText<{ [key: string]: number }>; b: OrText<{ [key: string]: number }> }`,
    declares: ['struct Car { CarKind kind; };', 'struct Use { OrTextNumberMap a; OrTextNumberMap b; };'],
    differ: [['Kind', 'CarKind']],
    documents: [
      ['Kind', '"cab"'],
      ['Car', '{"kind":"cab"}', 'error at /kind'],
    ],
  },
  'an alias counts although --type leaves it out': {
    source: withApi(`
      export type Boat = components['schemas']['Boat'];
      export type Repository = components['schemas']['full-repository'];
      export interface Port { dock: components['schemas']['Dock'] }`),
    options: { types: ['Port'] },
    declares: ['optional_t<array_t<Boat>> boats;', 'BoatState state;'],
    lacks: ['Repository'],
  },
  '--type leads into a declaration': {
    source: API,
    options: {
      types: [
        'components.schemas.Boat',
        'components.schemas.full-repository',
        'operations.repos/update',
        'operations.repos/update.requestBody.content.application/vnd.api+json',
      ],
    },
    declares: [
      'struct Boat { BoatState state;',
      'struct FullRepository {',
      'struct ReposUpdate { optional_t<ReposUpdateRequestBody> requestBody; };',
      'struct ApplicationVndApiJson {',
    ],
    lacks: ['Dock', 'struct components {'],
  },
  'the siblings in a table are named alike': {
    source: API,
    declares: ['struct componentsSchemas { componentsSchemasBoat Boat; componentsSchemasDock Dock;'],
    lacks: ['componentsDock', 'componentsState'],
  },
  'a clash makes all names full, and leaves the other short ones': {
    source: `
      export interface Car { info: { make: 'Ford' | 'Honda' } }
      export interface Van { info: { make: 'Ford' | 'Honda'; size: 1 | 2; tint: 'a' | 'b' }; trailer: { size: 3 | 4; tint: 'a' | 'b' } }`,
    declares: ['enum class CarMake {', 'struct VanInfo { VanInfoMake make; VanInfoSize size'],
    lacks: ['VanSize'],
    same: [
      ['CarMake', 'CarInfoMake'],
      ['VanMake', 'VanInfoMake'],
      ['VanTint', 'VanInfoTint', 'VanTrailerTint'],
    ],
    differ: [['CarMake', 'VanMake']],
  },
  'an alias names a computed type wherever that is computed': {
    source: `
      export interface A { x: number } export interface B { y: string } export interface Twin { x: number }
      const SIZES = ['s', 'm'] as const;
      export type Both = A & B;
      export type Patch = Partial<A>;
      export type Size = (typeof SIZES)[number];
      export type Key = keyof Both;
      export type Text = B['y'];
      export interface Use {
        both: A & B; patch: Partial<A>; size?: (typeof SIZES)[number][]; key: keyof Both;
        twin: Twin & B; alike: 's' | 'm'; text: string;
      }`,
    declares: [
      'struct Use { Both both; Patch patch; optional_t<array_t<Size>> size; Key key; UseTwin twin; UseAlike alike; string_t text; };',
    ],
    same: [['UseBoth', 'Both']],
    differ: [
      ['UseTwin', 'Both'],
      ['UseAlike', 'Size'],
    ],
  },
  'schemas are one type only if they are one schema': {
    source: {
      'address.ts': `
        import { z } from 'zod';
        export const address = z.object({ street: z.string().min(1) });
        export const role = z.enum(['guest', 'admin']);
        export type Address = z.infer<typeof address>;
        export type UserRole = z.infer<typeof role>;`,
      'main.ts': `
        import { z } from 'zod';
        import { address, role } from './address';
        const user = z.object({
          role, home: address, work: address.optional(), exact: address.strict().optional(),
          rank: z.enum(['guest', 'admin']).optional(), level: z.enum({ Low: 'l', High: 'h' }).optional(),
          a: z.object({ n: z.number().max(1) }).optional(), b: z.object({ n: z.number().max(2) }).optional(),
        });
        export type User = z.infer<typeof user>;`,
    },
    declares: ['struct User { UserRole role; Address home;', 'enum class UserLevel { Low, High };'],
    lacks: ['_2'],
    same: [['Address', 'UserHome', 'UserWork']],
    differ: [
      ['UserRole', 'UserRank'],
      ['Address', 'UserExact'],
      ['UserA', 'UserB'],
    ],
    documents: [['User', '{"role":"guest","home":{"street":"a"},"b":{"n":2},"a":{"n":2}}', 'error at /a/n']],
  },
  'an alias of ArkType names its copies': {
    source: `
      import { type } from 'arktype';
      const size = type("'s' | 'm'");
      const item = type({ size });
      const cart = type({ items: item.array(), sizes: size.array() });
      export type Size = typeof size.infer;
      export type Item = typeof item.infer;
      export type Cart = typeof cart.infer;`,
    options: { types: ['Cart'] },
    declares: ['struct Item { Size size; };', 'struct Cart { array_t<Item> items; array_t<Size> sizes; };'],
  },
  'identical types are one, and any difference keeps them apart': {
    source: `
      type int64 = number;
      export interface D {
        a?: { /** @default 1 */ n?: number; e?: 'x' | 'y' };
        b?: { /** Its own words.
               * @default 1 */ n?: number; e?: 'x' | 'y' };
        value?: { /** @default 2 */ n?: number; e?: 'x' | 'y' };
        order?: { e?: 'x' | 'y'; /** @default 1 */ n?: number };
        inner?: { /** @default 1 */ n?: number; e?: 'y' | 'x' };
        wide?: { /** @default 1 */ n?: int64; e?: 'x' | 'y' };
        bound?: { /** @default 1 @maximum 5 */ n?: number; e?: 'x' | 'y' };
        open?: { /** @default 1 */ n?: number; /** @open */ e?: 'x' | 'y' };
        /** @strict */ strict?: { /** @default 1 */ n?: number; e?: 'x' | 'y' };
        /** @open */ alsoOpen?: 'x' | 'y';
        left?: { next?: D['left'] };
        right?: { next?: D['right'] };
      }`,
    comments: ['/// - n: Its own words.'],
    same: [
      ['DA', 'DB'],
      ['DAE', 'DBE', 'DValueE'],
      ['DOpenE', 'DAlsoOpen'],
      ['DOpenEKnown', 'DAlsoOpenKnown'],
      ['DLeft', 'DRight'],
    ],
    differ: [['DA', 'DValue', 'DOrder', 'DInner', 'DWide', 'DBound', 'DOpen', 'DStrict']],
    documents: [
      ['D', '{"b":{"n":9},"right":{"next":{"next":{}}}}'],
      ['D', '{"bound":{"n":9}}', 'error at /bound/n'],
    ],
  },
  'a union holds no type twice, and what two aliases name stays apart': {
    source: `
      interface All { a: { n: 1 | 2 }; b: { n: 1 | 2 }; cat: { name: string }; dog: { name: string } }
      export type Cat = All['cat'];
      export type Dog = All['dog'];
      export interface Use { one: All['a'] | All['b']; lists: All['a'][] | string | All['b'][]; pet: Cat | Dog }`,
    declares: ['struct Use { AllA one; std::variant<array_t<AllA>, string_t> lists; std::variant<Cat, Dog> pet; };'],
    same: [['AllA', 'AllB']],
    documents: [['Use', '{"one":{"n":2},"lists":[{"n":1}],"pet":{"name":"x"}}']],
  },
  'a union that meets itself stays as it is': {
    source: `
      export interface A { a: number } export interface B { b: number } export interface C { c: number }
      export type One = A | B;
      export type Any = A | B | (A & B);
      export type Job = { one?: One; any: Any | null } & { one: One; any: Any };
      export type Direct = (One | undefined) & One;
      export type Other = (A | B) & (A | B | C);`,
    declares: ['struct Job { One one; Any any; };', 'using Direct = One;'],
    documents: [
      ['Job', '{"one":{"b":1},"any":{"a":1,"b":2}}'],
      ['Other', '{"a":1,"c":2}'],
    ],
  },
  'the keys of a constant name its values': {
    source: `
      export const Level = { Debug: 10, Trace: 10, Info: 20 } as const;
      export type Level = (typeof Level)[keyof typeof Level];
      export type LevelName = keyof typeof Level;
      declare const Role: { readonly USER: 'u'; readonly ADMIN: 'a' };
      type ValueOf<T> = T[keyof T];
      export type Role = ValueOf<typeof Role>;
      export type More = Level | 99;
      const a = { type: 'a', n: 1 } as const, b = { type: 'b', n: 2 } as const;
      export type Types = typeof a.type | typeof b.type;
      const swapped = { x: 'y', y: 'x' } as const;
      export type Swapped = keyof typeof swapped;`,
    declares: [
      'enum class Level { Debug = 10, Trace = 10, Info = 20 };',
      'enum class LevelName { Debug, Trace, Info };',
      'enum class Role { USER, ADMIN };',
      'enum class More { Debug = 10, Trace = 10, Info = 20, _99 = 99 };',
      'enum class Types { a, b };',
      'enum class Swapped { x, y };',
    ],
    documents: [['std::tuple<Level, Role>', '[20,"a"]']],
  },
  'alternatives are named by a tag, a key, or their position': {
    source: `
      export type Step = ['move', number, { x: number }] | ['say', { text: string }] | ['twice', Step] | [number];
      export interface BodyText { size: number }
      export type Body = { id: number; text: string } | { id: number; file: string; form?: string } | { form: string; id: number } | { file?: never };`,
    declares: [
      'using StepMove = std::tuple<StepMoveTag, number_t, StepMove3>;',
      'using StepSay = std::tuple<StepSayTag, StepSayValue>;',
      '<BodyWithText, BodyFile, Body3, Body4>',
    ],
    documents: [['Step', '["twice",["say",{"text":"x"}]]']],
  },
  'a member takes the enum that is declared for it': {
    source: `
      export const enum LogSource { XML = 'xml', JS = 'js' }
      export const enum LogLevel { Low = 'low', High = 'high' }
      export const enum LogMode { Only = 'only' }
      export interface Log { source: 'js' | 'xml'; level: 'low' | 'mid'; mode?: ('only') }`,
    declares: ['struct Log { LogSource source; LogLevel_2 level; optional_t<LogMode> mode; };'],
  },
  "Qt's keywords": {
    source: `
      export interface Machine { signals: number; slots: number; emit: 'foreach' | 'forever' }
      export const forever = 1;`,
    declares: ['number_t signals_; number_t slots_; MachineEmit emit_;', '{ foreach_, forever_ }', 'forever_ = 1;'],
    documents: [['Machine', '{"signals":1,"slots":2,"emit":"forever"}']],
  },
};
