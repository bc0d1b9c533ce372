/** What to generate. Relative paths start at `cwd`. */
export interface GenerateOptions {
  /** The `.ts`, `.tsx`, `.d.ts`, `.mts` or `.cts` files that each get a header. */
  files: readonly string[];
  /** The rules by which types are generated. New programs should ask for 2. Default: 1. */
  edition?: 1 | 2;
  /** Default: the process's working folder. */
  cwd?: string;
  /** Headers mirror the paths below this folder. Default: the common folder of `files`. */
  baseDir?: string;
  /** A C++ namespace, such as `acme::api`, around everything. */
  namespace?: string;
  /** Generates only these types and what they reach. A name may be dotted. */
  types?: readonly string[];
  /** A tsconfig.json whose paths, libs, module resolution and augmentations apply. Its `references` are followed. */
  tsconfig?: string;
  /** Makes every enum keep values that it does not list. */
  openEnums?: boolean;
  /** Adds, beside each header, a `.cpp` file that holds its codecs. */
  compiled?: boolean;
  /** Adds, beside each header, a `.schema.json` file with a JSON Schema, and lets `json::schema<T>()` compile. */
  jsonSchema?: boolean;
  /** Adds, for each file, a TypeScript client of its services: `api.client.ts` for `api.ts`. Needs edition 2. */
  client?: boolean;
  /** Where the clients will be written, which their imports start from. Implies `client`. Default: `baseDir`. */
  clientDir?: string;
  /** Turns warnings into errors. */
  werror?: boolean;
  /** Changes some of the limits. */
  limits?: Partial<Limits>;
}

/** How far the types that the checker computes (generic, mapped, conditional) may expand. Past a limit is an error. */
export interface Limits {
  /** Computed types within each other. Default: 300. */
  depth: number;
  /** Computed types in one run. Default: 50,000. */
  types: number;
  /** Members of computed objects in one run. Default: 40,000. */
  members?: number;
  /** Alternatives of a computed union that the source does not name. Default: 256. */
  alternatives: number;
  /** Literals or templates of a computed union. Default: 10,000. */
  literals: number;
}

export interface GeneratedFile {
  /** Relative to the output folder, or for a client to `clientDir`, with forward slashes. */
  path: string;
  text: string;
}

/** A place in a source file. */
export interface Location {
  /** An absolute path. */
  file: string;
  /** From 1. */
  line: number;
  /** From 1, in UTF-16 code units. */
  column: number;
  /** The text of that line. */
  sourceLine: string;
}

export interface Diagnostic {
  /** A note tells of something that was passed over, and needs no action. */
  severity: 'error' | 'warning' | 'note';
  message: string;
  /** Absent when the cause is in no file, as with an input that does not exist. */
  location?: Location;
  /** The way out, where there is one. */
  hint?: string;
  /** Set for a note that sums up the run, which the command line prints even without `--verbose`. */
  isSummary?: boolean;
}

export interface GenerateResult {
  /** Empty when there is an error among the diagnostics. */
  files: GeneratedFile[];
  /** The absolute path of every file whose content can change the result, sorted. */
  dependencies: string[];
  diagnostics: Diagnostic[];
}
