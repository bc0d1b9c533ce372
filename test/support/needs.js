import fs from 'node:fs';
import path from 'node:path';
import { missingPackages } from '../../scripts/packages.js';
import { root } from '../../scripts/project.js';

/** A suite that needs packages of scripts/packages.js. Without one it is skipped, and on CI it fails. */
export function describeWith(needs, title, body) {
  const missing = missingPackages(needs).join(' ');
  if (missing === '') describe(title, body);
  else if (process.env.CI === 'true') test(title, () => Promise.reject(new Error(`needs the packages ${missing}`)));
  else test.skip(`${title} (needs the packages ${missing})`, body);
}

/** The folder `name` of the public test data in TS2CPP_DATA or ../shared/data, or undefined if it is absent. */
export function sharedData(name) {
  const folder = path.resolve(root, process.env.TS2CPP_DATA ?? '../shared/data', name);
  return fs.existsSync(folder) ? folder : undefined;
}

/** A suite whose body takes that folder. The data is no part of the project, so a suite without it is only skipped. */
export function describeWithData(name, title, body) {
  const folder = sharedData(name);
  if (folder) describe(title, () => body(folder));
  else test.skip(`${title} (needs the folder ${name} in TS2CPP_DATA)`, () => body(folder));
}
