/** The compiler's options and the files in scope: those of a tsconfig.json, or the defaults. */
import path from 'node:path';
import {
  type CompilerOptions,
  type Diagnostic,
  JsxEmit,
  ModuleKind,
  ModuleResolutionKind,
  type Program,
  type RawCompilerOptions,
  ScriptTarget,
} from 'typescript/sync';
import { isSourceName } from '../../model/paths.js';
import type { Compiler } from './compiler.js';
import { compilerPath } from './projects.js';

export interface Settings {
  options: RawCompilerOptions;
  /** Files that are in scope without being imported. */
  ambientFiles: readonly string[];
  /** The project's other TypeScript files. */
  sources?: readonly string[];
  /** Files that are loaded only in case they matter. A syntax error in one counts only if a type is read from it. */
  bystanders?: ReadonlySet<string>;
}

/** The types must mean the same whatever a project's own strictness, and its style rules are not our concern. */
const FIXED_OPTIONS: RawCompilerOptions = {
  strict: true,
  strictNullChecks: true,
  strictPropertyInitialization: false,
  exactOptionalPropertyTypes: false,
  noImplicitAny: false,
  noImplicitOverride: false,
  noUnusedLocals: false,
  noUnusedParameters: false,
  noCheck: false,
  skipLibCheck: false,
  noEmit: true,
  composite: false,
  declaration: false,
  isolatedDeclarations: false,
  erasableSyntaxOnly: false,
  verbatimModuleSyntax: false,
  allowImportingTsExtensions: true,
  // Types may be imported from a .tsx file, whose markup is of no interest.
  jsx: JsxEmit.Preserve,
};

const DECLARATION_FILE = /\.d\.[cm]?ts$/;
const NO_INPUTS_IN_CONFIG = [18002, 18003];

/**
 * The settings without a tsconfig. The DOM and `@types` packages are left out at first: they are slow to load, and a
 * script's `interface Comment` would merge with the DOM's.
 */
export function defaultSettings(withEnvironment: boolean): Settings {
  const options: RawCompilerOptions = {
    target: ScriptTarget.ESNext,
    module: ModuleKind.Preserve,
    moduleResolution: ModuleResolutionKind.Bundler,
    lib: withEnvironment ? ['lib.esnext.d.ts', 'lib.dom.d.ts'] : ['lib.esnext.d.ts'],
    types: withEnvironment ? ['*'] : [],
    ...FIXED_OPTIONS,
  };
  return { options, ambientFiles: [] };
}

/** TypeScript 7 ignores `baseUrl`, on which many projects still rely, so it is restated as `paths`. */
function withoutBaseUrl(options: CompilerOptions): RawCompilerOptions {
  const { baseUrl, ...rest } = options as CompilerOptions & { baseUrl?: string };
  if (baseUrl === undefined) return options;
  const paths = Object.entries({ '*': ['*'], ...rest.paths }).map(([pattern, targets]) => [
    pattern,
    targets.map((target) => (path.isAbsolute(target) ? target : path.posix.join(baseUrl, target))),
  ]);
  return { ...rest, paths: Object.fromEntries(paths) };
}

/** The settings that a tsconfig.json gives, and its mistakes. */
export function projectSettings({ api }: Compiler, tsconfig: string): Settings & { errors: readonly Diagnostic[] } {
  const { options, fileNames, errors } = api.parseConfigFile(tsconfig);
  const { error: malformed } = api.readConfigFile(tsconfig);
  return {
    options: { ...withoutBaseUrl(options), ...FIXED_OPTIONS },
    ambientFiles: fileNames.filter((file) => DECLARATION_FILE.test(file)),
    sources: fileNames.filter((file) => isSourceName(file) && !DECLARATION_FILE.test(file)).map(compilerPath),
    errors: malformed ? [malformed] : errors.filter((error) => !NO_INPUTS_IN_CONFIG.includes(error.code)),
  };
}

/** A program of these files and all that they import. */
export function createProgram({ api }: Compiler, settings: Settings, files: readonly string[]): Program {
  return api.createProgram([...new Set([...files, ...settings.ambientFiles])], settings.options);
}
