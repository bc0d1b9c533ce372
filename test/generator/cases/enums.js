export default {
  'numeric, string and mixed enums': {
    source: `
      export enum Level { Low = 1, High = 1 << 2, Top = High, Wide = 2 ** 40 }
      export enum Mixed { Half = 0.5, Name = 'n', Again = 'n' }
      export declare enum Ambient { A, B }
      export type Code = -1 | 2;
      export interface Uses { level: Level; code: Code | string; pair: [Level, Level] }`,
    declares: [
      'enum class Level : std::int64_t { Low = 1, High = 4, Top = 4, Wide = 1099511627776 };',
      'enum class Mixed { Half = 0, Name = 1, Again = 1 };',
      'enum class Ambient { A = 0, B = 1 };',
      'enum class Code { minus_1 = -1, _2 = 2 };',
    ],
    holds: [
      'json::serialize(Uses{}) == R"({"level":1,"code":-1,"pair":[1,1]})"',
      'json::enum_values<Level>.size() == 3 && json::to_string(Level::Top) == "High"',
    ],
    documents: [
      ['std::vector<Mixed>', '[0.5,"n"]'],
      ['Level', '2', 'error at '],
    ],
  },
  'members and parts of enums': {
    source: `
      export enum Kind { Dot = 'dot', Box = 'box', Line = 'line' }
      export interface A { one: Kind.Dot; two: Kind.Line | Kind.Box; all: Kind.Dot | Kind.Box | Kind.Line; rest: Exclude<Kind, Kind.Box> }`,
    declares: [
      'enum class ATwo { Line, Box };',
      'enum class ARest { Dot, Line };',
      'struct A { static constexpr Kind one = Kind::Dot; ATwo two; Kind all; ARest rest; };',
    ],
  },
  'unions of unions of literals': {
    source: `
      export type Warm = 'red' | 'orange';
      export type Colour = 'blue' | Warm | 'red';
      export type Shade = Warm | null;
      export type Loose = Warm | string;
      export type Flag = 'auto' | true | false;`,
    declares: [
      'enum class Colour { blue, red, orange };',
      'using Shade = nullable_t<Warm>;',
      'using Loose = string_t;',
      'using Flag = std::variant<Flag1, boolean_t>;',
    ],
  },
  'constants name the enumerators': {
    source: `
      export namespace Severity { export const Error: 1 = 1; export const Warning = 2; export const Fatal: Severity = 1; export const MAX = 9; }
      export type Severity = 1 | 2 | 3;
      export namespace Markup { export const PlainText: 'plaintext' = 'plaintext'; }
      export type Markup = typeof Markup.PlainText | 'markdown';
      export namespace Action { export const Fix = 'fix'; }
      export type Action = string;`,
    declares: [
      'enum class Severity { Error = 1, Fatal = 1, Warning = 2, _3 = 3 };',
      'enum class Markup { PlainText, markdown };',
    ],
    holds: ['Severity_::MAX == 9 && Action_::Fix == "fix"'],
  },
  'open enums': {
    source: `
      /** @open */
      export enum State { On = 1, unknown = 2, known = 3 }
      export type Closed = 'a' | 'b';
      export interface A {
        /** @open */
        closed: Closed;
        state?: State;
        tag: State.On;
      }`,
    holds: ['State(State::unknown).known() == StateKnown::unknown && State::known_ == StateKnown::known'],
    documents: [
      ['A', '{"closed":"z","state":77,"tag":1}'],
      ['A', '{"closed":1,"tag":1}', 'error at /closed'],
      ['Closed', '"z"', 'error at '],
    ],
  },
  'every enum open, but no tag': {
    options: { openEnums: true },
    holds: [
      'json::to_string(json::parse<EventMode>("\\"z\\"")) == "z" && json::to_string(EventMode()) == "x"',
      'json::from_string<EventMode>("y") == EventMode::y && json::enum_values<EventMode>.size() == 2',
    ],
    source: `export type Event = { kind: 'a'; mode: 'x' | 'y' } | { kind: 'b' };`,
    documents: [
      ['Event', '{"kind":"a","mode":"z"}'],
      ['Event', '{"kind":"c"}', 'error at /kind'],
    ],
  },
  'literals that JSON or a double cannot hold': {
    source: 'export interface A { limit: number | 1e999; none?: -1e999; id: 9007199254740993n }',
    declares: ['struct A { number_t limit; integer_t id; };'],
    warns: [
      "main.ts:1:38: warning: the type 'Infinity' has no exact JSON form, so no value is accepted in its place",
      "main.ts:1:52: warning: the type '-Infinity' has no exact JSON form, so no value is accepted in its place",
      "main.ts:1:64: warning: the type '9007199254740993' has no exact JSON form, so any integer is accepted in its place",
    ],
    documents: [['A', '{"limit":1,"id":9007199254740993}']],
  },
};
