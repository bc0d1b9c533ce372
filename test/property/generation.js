// Runs the generator on the groups of a batch, and tells which group each of its messages is about.
import path from 'node:path';
import { tempFolder, ts2cpp } from '../support/index.js';
import { filesOf } from './modules.js';
import { filesIn, sourceText } from './views.js';

function messagesIn(stderr, groups) {
  return [...stderr.matchAll(/^(\S+?)(?::\d+:\d+)?: (error|warning): .*/gm)].map(([text, file, severity]) => ({
    text,
    severity,
    group: groups.find(({ files }) => file in files),
  }));
}

/**
 * Resolves with the `header`, and with maps from groups to messages: `refused` for those that had to be left out,
 * `untold` for those with a refinement that cannot be told, and `lossy` where index signatures may lose members.
 */
export async function generateGroups(groups, edition, refused = new Map()) {
  const left = groups.filter((group) => !refused.has(group));
  const cwd = tempFolder(filesIn(sourceText, filesOf(left, edition)));
  const { exitCode, stderr } = await ts2cpp(
    ['types.ts', '-o', 'generated', '--edition', `${edition}`, '--json-schema'],
    { cwd },
  );
  const messages = messagesIn(stderr, left).filter(({ group }) => group);
  const byGroup = (isWanted) => messages.filter(isWanted).map(({ group, text }) => [group, text]);
  if (exitCode === 0) {
    const [untold, lossy] = ['cannot be told', 'only the members of one are kept'].map(
      (words) => new Map(byGroup(({ text }) => text.includes(words))),
    );
    return { header: path.join(cwd, 'generated/types.hpp'), refused, untold, lossy };
  }
  const errors = byGroup(({ severity }) => severity === 'error');
  if (errors.length === 0) throw new Error(stderr);
  return generateGroups(groups, edition, new Map([...refused, ...errors]));
}
