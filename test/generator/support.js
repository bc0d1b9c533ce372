import path from 'node:path';
import { generate } from '../../dist/index.js';
import { tempFolder } from '../support/index.js';

/** Generates from `{ name: text }`, or from the text of a main.ts. Only main.ts is listed, unless `files` says otherwise. */
export function generateFrom(sources, options = {}) {
  const cwd = tempFolder(typeof sources === 'string' ? { 'main.ts': sources } : sources);
  const result = generate({ files: ['main.ts'], cwd, ...options });
  const place = ({ file, line, column }) => `${path.relative(cwd, file)}:${line}:${column}: `;
  const messages = result.diagnostics.map(
    ({ location, severity, message }) => `${location ? place(location) : ''}${severity}: ${message}`,
  );
  return { ...result, cwd, messages, problems: messages.filter((message) => !/(^| )note: /.test(message)) };
}

/**
 * The definitions of a header on one line, without comments, guards, `TS2CPP_LOCAL`, the `json::` before each type and
 * the empty braces after a member, and with names in their own letters.
 */
export function declarationsIn(text) {
  return text
    .slice(text.indexOf('\n\n', text.indexOf('namespace json =')), text.indexOf('// The rest of this file'))
    .replace(/^\s*(\/\/.*|#.*|struct \S+;)$/gm, '')
    .replace(/^.*\\u.*/gm, (line) => line.replace(/ \/\/ [^"]*$/, ''))
    .replace(/(?<!\\)\\u(\w{4})/g, (_, digits) => String.fromCharCode(Number.parseInt(digits, 16)))
    .replace(/^([^=\n]*)(\{\}| TS2CPP_EMPTY);/gm, '$1;')
    .replaceAll('TS2CPP_LOCAL ', '')
    .replace(/\s+/g, ' ')
    .replaceAll(', };', ' };')
    .replaceAll('json::', '');
}
