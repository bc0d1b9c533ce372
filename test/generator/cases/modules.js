export default {
  're-exports, under their own and other names': {
    source: {
      'main.ts': `
        export * from './a';
        export { Hidden as Shown } from './b';
        export * as b from './b';
        export { default as Settings } from './c';
        export type { Deep } from './d.js';`,
      'a.ts': 'export interface A { n: number } interface Private { unused: true }',
      'b.ts': 'export interface Hidden { s: string }',
      'c.ts': 'export default interface Options { on: boolean }',
      'd.ts': "export { Deep } from './e'",
      'e.d.ts': 'export type Deep = number[];',
    },
    lacks: ['Private'],
    holds: [
      'same<Shown, Hidden> && same<b::Hidden, Hidden> && same<Settings, Options> && same<Deep, std::vector<double>> && A{1}.n == 1',
    ],
  },
  'a reached type gives way to an exported one': {
    source: {
      'main.ts': `
        import type { Opt as Theirs, Id as TheirId } from './lib';
        export type Id = string;
        export interface Opt { inner: Theirs; id: TheirId }`,
      'lib/index.ts': 'export type Id = string; export interface Opt { mode: "a" | "b" }',
    },
    declares: ['struct LibOpt { LibOptMode mode; };', 'struct Opt { LibOpt inner; Id id; };'],
  },
  'a script exports everything, and may reuse the names of built-ins': {
    source: `
      interface Comment { text: string }
      interface Error { code: number }
      namespace N { interface Inner { comment: Comment; error: Error } }
      declare module 'ambient' { export interface FromModule { n: number } }`,
    declares: [
      'struct Comment { string_t text; };',
      'struct Error { number_t code; };',
      'struct Inner {',
      'struct FromModule {',
    ],
  },
  'export assignments': {
    source: {
      'main.d.ts':
        'declare namespace Lib { interface Options<T = number> { n: T } } declare function Lib(): void; export = Lib;',
    },
    options: { files: ['main.d.ts'] },
    declares: ['::Lib { struct Options { number_t n; }; }'],
  },
  'packages, paths and augmentations': {
    source: {
      'main.ts': `
        import type { FromPackage } from 'package';
        import type { Mapped } from '@app/mapped';
        declare module 'package' { interface FromPackage { added: Ambient } }
        export interface A { p: FromPackage; m: Mapped }`,
      'node_modules/package/package.json': '{"name":"package","exports":{".":{"types":"./lib/types.d.ts"}}}',
      'node_modules/package/lib/types.d.ts': 'export interface FromPackage { n: number }',
      'src/mapped.ts': 'export interface Mapped { s: string | null }',
      'globals.d.ts': 'type Ambient = boolean;',
      'base.json': '{"compilerOptions":{"strict":false,"module":"preserve","paths":{"@app/*":["./src/*"]}}}',
      'tsconfig.json': '{"extends":"./base.json"}',
    },
    options: { tsconfig: 'tsconfig.json' },
    declares: ['struct FromPackage { number_t n; Ambient added; };', 'struct Mapped { nullable_t<string_t> s; };'],
  },
  'an augmentation of a module that re-exports the type': {
    source: {
      'main.ts': "import './audio'; export interface Settings { theme: string } export interface A { s: Settings }",
      'all.ts': "export * from './main';",
      'audio.ts': "import './all'; declare module './all' { interface Settings { volume: number } }",
    },
    declares: ['struct Settings { string_t theme; number_t volume; }; struct A { Settings s; };'],
  },
  'the tsconfig of an older TypeScript': {
    source: {
      'main.ts':
        "import { L } from '@lib/l'; import { M } from 'lib/m'; import { O } from 'old'; export type A = [L, M, O];",
      'src/lib/l.ts': 'export type L = string;',
      'src/lib/m.ts': 'export type M = number;',
      'node_modules/old/index.d.ts': 'export type O = boolean;',
      'tsconfig.json':
        '{"compilerOptions":{"importsNotUsedAsValues":"error","module":"commonjs","moduleResolution":"node","baseUrl":"src","paths":{"@lib/*":["lib/*"]}}}',
    },
    options: { tsconfig: 'tsconfig.json' },
    declares: ['using A = std::tuple<L, M, O>;'],
    warns: ["tsconfig.json:1:21: warning: Unknown compiler option 'importsNotUsedAsValues'. (TS5023)"],
  },
  'listed files that import each other': {
    source: {
      'main.ts': "import type { B } from './sub/b'; import type { C } from './c'; export interface A { b?: B; c: C }",
      'sub/b.ts': "import type { A } from '../main'; import type { C } from '../c'; export interface B { a: A; c: C }",
      'c.ts': "export type C = 'x' | 'y';",
    },
    options: { files: ['main.ts', 'sub/b.ts', 'c.ts'] },
    documents: [['A', '{"b":{"a":{"c":"x"},"c":"y"},"c":"x"}']],
  },
  'only the types that are asked for': {
    source: `
      export namespace N { export interface Wanted { part: Part } export interface Other { broken: Missing } }
      export namespace Whole { export interface One { n: 1 } export const TWO = 2; }
      export interface Part { x: number }
      export const UNWANTED = 1;
      export * from './nowhere';`,
    options: { types: ['N.Wanted', 'Whole'] },
    declares: ['struct Wanted {', 'struct Part {', 'struct One {', 'TWO = 2'],
    lacks: ['Other', 'UNWANTED'],
  },
  'errors that touch no generated type': {
    source: `
      import { value, Unused } from 'not-installed';
      export module Old { export interface A { n: number; method(x: Missing): Unused; callback: (x: Missing) => void } }
      export class C implements Missing { n: number = 'text'; run() { return value(missing); } }
      export function broken(): number { return 'text'; }
      interface Unreached { m: Missing }`,
    declares: ['struct A { number_t n; };', 'struct C { number_t n; };'],
  },
  'types from a file with markup': {
    source: {
      'main.ts': "import type { Props } from './view';\nexport interface A { props: Props }",
      'view.tsx': 'export interface Props { n: number }\nexport const View = (props: Props) => <b>{props.n}</b>;',
    },
    declares: ['struct Props { number_t n; };'],
  },
};
