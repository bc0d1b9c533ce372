// The schemas that the tests and the benchmark share: one small application for each library.
import { fileURLToPath } from 'node:url';

export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

export const libraries = [
  { name: 'Zod', file: fixture('zod.ts') },
  { name: 'Valibot', file: fixture('valibot.ts') },
  { name: 'ArkType', file: fixture('arktype.ts') },
  { name: 'TypeBox', file: fixture('typebox.ts') },
  { name: 'json-schema-to-ts', file: fixture('json-schema-to-ts.ts') },
  { name: 'openapi-typescript', file: fixture('openapi-typescript.ts') },
];
