/**
 * The definitions in the readable part of a header, without comments and each on one line, by qualified name:
 * `{ 'Draw::Dot' => 'struct Dot { json::number_t r{}; };' }`.
 */
export function definitionsIn(header) {
  const readable = header.slice(0, header.indexOf('// The rest of this file'));
  const definitions = new Map();
  const scopes = [];
  let open = [];
  for (const raw of readable.split('\n')) {
    const line = raw.trim().replace(/^TS2CPP_LOCAL /, '');
    if (line === '' || /^(\/\/|#|namespace json =)/.test(line)) continue;
    const isOutside = open.length === 0;
    if (isOutside && line.startsWith('namespace ')) scopes.push(line.slice('namespace '.length));
    else if (isOutside && line === '}') scopes.pop();
    else if (!isOutside || (line !== '{' && !/^struct \S+;$/.test(line))) open.push(line);
    if (open.length === 0 || !line.endsWith(';') || raw.search(/\S/) > 4 * scopes.length) continue;
    const text = open.join(' ');
    const [, type, other] = /(?:struct|class) (\S+)|(\S+) =/.exec(text);
    definitions.set([...scopes, type ?? other].join('::'), text);
    open = [];
  }
  return definitions;
}
