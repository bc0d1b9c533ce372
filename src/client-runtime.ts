/**
 * Reads the source of the clients' runtime, which the build copies into dist/. The path holds both from here and from
 * index.js, into which the build joins this file.
 */
import { readFileSync } from 'node:fs';

export function readRuntimeFile(name: string): string {
  return readFileSync(new URL(`./printer/typescript/runtime/${name}.ts`, import.meta.url), 'utf8');
}
