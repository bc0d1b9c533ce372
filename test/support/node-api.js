import path from 'node:path';
import { root } from '../../scripts/project.js';

/** What a file that includes <ts2cpp/addon.hpp> needs to compile. */
export const nodeApiFlags = ['node-addon-api', 'node-api-headers/include'].map(
  (folder) => `-isystem${path.join(root, 'node_modules', folder)}`,
);
