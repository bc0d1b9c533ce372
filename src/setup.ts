/** Failures whose cause is how the packages were installed. It imports no package, as those may be what is missing. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from './model/api.js';

const LEAVE_PNP = 'set `nodeLinker: node-modules` in .yarnrc.yml, and run `yarn install`';

/** TypeScript's errors for a package, its global names or its tsconfig that cannot be found. */
const MISSING_PACKAGE = /(Cannot find module|File) '[^./].*\(TS(2307|6053)\)$|\(TS(2503|2580|2591|2688)\)$/;

function isUnderPnp(file: string): boolean {
  const folder = path.dirname(file);
  return folder !== file && (existsSync(path.join(folder, '.pnp.cjs')) || isUnderPnp(folder));
}

/** Yarn lets Node.js read a file in one of its archives, but not the compiler's process. */
export function whyArchived(file: string): string | undefined {
  if (!/\.zip[\\/]node_modules[\\/]/.test(file)) return undefined;
  return `it is in an archive of Yarn Plug'n'Play, which TypeScript cannot open: ${LEAVE_PNP}`;
}

/** Corrects the advice to install a package where it may well be installed. */
export function withPnpHint(diagnostic: Diagnostic): Diagnostic {
  const { message, location } = diagnostic;
  if (!location || !MISSING_PACKAGE.test(message) || !isUnderPnp(location.file)) return diagnostic;
  return { ...diagnostic, hint: `TypeScript cannot see the packages of Yarn Plug'n'Play: ${LEAVE_PNP}` };
}

/** The error for an exception that a faulty installation causes. Undefined for any other. */
export function setupError(thrown: unknown): Diagnostic | undefined {
  const { message = '', code } = (thrown ?? {}) as Partial<NodeJS.ErrnoException>;
  if (/^(Unable to resolve @typescript\/|Executable not found: )/.test(message))
    return {
      severity: 'error',
      message: `TypeScript's native compiler is missing: the package @typescript/typescript-${process.platform}-${process.arch} is not installed, or not whole`,
      hint: 'it is an optional dependency of typescript: install the packages again on this machine, without --omit=optional or --no-optional',
    };
  if (
    code === 'ERR_MODULE_NOT_FOUND' &&
    !process.versions.pnp &&
    /[\\/]\.yarn[\\/]unplugged[\\/]/.test(import.meta.url)
  )
    return {
      severity: 'error',
      message:
        "ts2cpp was installed with Yarn Plug'n'Play, and cannot find its packages when Node.js runs without Yarn",
      hint: `start the command or the build through yarn, or ${LEAVE_PNP}`,
    };
  return undefined;
}
