// Where the declarations lie that are measured. Packages that the tests do not use are pinned in bench/packages.
import path from 'node:path';
import { root } from '../scripts/project.js';

export const extraFolder = path.join(root, 'bench/packages');

export const published = (file) => path.join(root, 'node_modules', file);
export const extra = (file) => path.join(extraFolder, 'node_modules', file);

export const cases = path.join(root, 'bench/schemas/cases.ts');
export const lsp = published('vscode-languageserver-protocol/lib/common/api.d.ts');
export const webhooks = published('@octokit/webhooks-types/schema.d.ts');
