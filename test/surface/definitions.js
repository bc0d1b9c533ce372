const SCALAR = /^(json::(null|boolean|number|integer|unsigned)_t|float|std::u?int\d+_t|std::array<.*)$/;

/** Whether a type, as the definition `user` spells it, would be left uninitialised without braces. */
function isScalar(definitions, user, type) {
  const scopes = user.split('::').map((_, depth, parts) => parts.slice(0, depth));
  const candidates = type.startsWith('::') ? [type.slice(2)] : scopes.map((scope) => [...scope, type].join('::'));
  const name = candidates.findLast((each) => definitions.has(each));
  if (!name) return SCALAR.test(type);
  const [, meaning] = /^(?:using \S+ =|struct \S+ :) (.*?)(;| \{)/.exec(definitions.get(name)) ?? [];
  return meaning ? isScalar(definitions, name, meaning) : definitions.get(name).startsWith('enum ');
}

/** The first release gave braces only to the members that need them. The others change neither a type nor a value. */
function withReleasedBraces(definitions, name, text) {
  return text.replace(/(?<=[{;] )([^;={]+) (\w+)(?:\{\}| TS2CPP_EMPTY);/g, (member, type, own) =>
    isScalar(definitions, name, type) ? member : `${type} ${own};`,
  );
}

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
    const line = raw
      .trim()
      .replace(/^TS2CPP_LOCAL /, '')
      .replace('(-2147483647 - 1)', '-2147483648');
    if (line === '' || /^(\/\/|#|\(?defined\(|namespace json =|TS2CPP_BEGIN)/.test(line)) continue;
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
  return new Map([...definitions].map(([name, text]) => [name, withReleasedBraces(definitions, name, text)]));
}
