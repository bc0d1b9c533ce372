import { includeDir, run, tempFolder } from '../support/index.js';
import { nodeApiFlags } from '../support/node-api.js';

const SCOPES = /^(Namespace|CXXRecord|Enum|ClassTemplateSpecialization|ClassTemplatePartialSpecialization)Decl$/;
/** What holds a declaration without adding to its name. */
const WRAPPERS = /^((Class|Function|Var|TypeAlias)Template|Friend)Decl$/;
const TYPED = /^(Function|CXXMethod|CXXConstructor|CXXConversion|Field)Decl$/;
const UNTYPED = /^(Var|EnumConstant|TypeAlias|Typedef|NamespaceAlias|Using|UnresolvedUsingValue)Decl$/;

/** One line of Clang's dump, such as `| |-FieldDecl 0x1 <col:9, col:14> col:14 referenced code 'errc'`. */
function parseLine(line) {
  const match = /^[ |`-]*(\w+Decl) 0x\w+ (?:(?:parent|prev) 0x\w+ )*<.*?> (?:\S+:\d+ ?)?(.*)$/.exec(line);
  if (!match) return undefined;
  const [, kind, rest] = match;
  const words = rest.replace(/^((used|referenced|friend|friend_undeclared|constexpr|struct|class|union) )*/, '');
  const unqualified = kind.includes('Using') ? words.replace(/ '.*/, '').split('::').at(-1) : words;
  return {
    kind,
    name: /^(operator\b[^']*?(?= '|$)|[\p{L}\p{N}_]+)/u.exec(unqualified)?.[0],
    type: /'(.*?)'/.exec(words)?.[1],
    isImplicit: rest.startsWith('implicit'),
    isDeleted: /' .*\bdelete\b/.test(words),
    isOutOfLine: / parent 0x/.test(line),
    isPrivateByDefault: /^((used|referenced) )?class /.test(rest) && kind !== 'EnumDecl',
  };
}

function isVisible(node, parent) {
  if (!node || node.isImplicit || node.isDeleted || parent?.isHidden) return false;
  if (node.kind === 'FriendDecl') return true;
  // A template is followed by its pattern, and then by its instances, which add no names.
  if (parent?.hasPattern) return false;
  return Boolean(node.name) && node.name !== 'detail' && (!node.isOutOfLine || Boolean(parent?.isFriend));
}

/** The line for a declaration, if it gets one. A type that names something of `detail` is free to change. */
function lineOf({ kind, type }, path) {
  if (TYPED.test(kind)) return path.join('::') + (type.includes('detail::') ? '' : `: ${type}`);
  return UNTYPED.test(kind) || (SCOPES.test(kind) && kind !== 'NamespaceDecl') ? path.join('::') : undefined;
}

/** All that a user may name in `namespace` after the C++ `text`, as Clang sees it: each overload and field with its type. */
export async function cppNames(namespace, text, includes = []) {
  const dump = ['-Xclang', '-ast-dump', '-Xclang', `-ast-dump-filter=${namespace}`, '-fno-color-diagnostics'];
  const flags = [
    '-std=c++17',
    ...[includeDir, ...includes].map((folder) => `-I${folder}`),
    ...nodeApiFlags,
    '-fsyntax-only',
    ...dump,
  ];
  const settings = { cwd: tempFolder({ 'all.cpp': text }), maxBuffer: 2 ** 29, all: false };
  const { stdout } = await run('clang++-19', [...flags, 'all.cpp'], settings);

  const lines = new Set();
  const open = [];
  for (const line of stdout.split('\n').filter(Boolean)) {
    const depth = line.search(/[^ |`-]/);
    while (open.length > 0 && open.at(-1).depth >= depth) open.pop();
    const parent = open.at(-1);
    if (parent && !parent.path) continue;
    const node = parseLine(line);
    if (node?.kind === 'AccessSpecDecl') parent.isHidden = !/(public|protected)$/.test(line);
    if (!isVisible(node, parent)) {
      open.push({ depth });
    } else if (WRAPPERS.test(node.kind)) {
      const isFriend = node.kind === 'FriendDecl' || parent?.isFriend;
      open.push({ depth, path: parent?.path ?? [], isWrapper: true, isFriend });
    } else {
      const path = [...(parent?.path ?? []), node.name];
      const found = lineOf(node, path);
      if (found && parent?.isWrapper) parent.hasPattern = true;
      if (found && path[0] === namespace) lines.add(found);
      open.push({ depth, path: SCOPES.test(node.kind) ? path : undefined, isHidden: node.isPrivateByDefault });
    }
  }
  return [...lines].sort();
}
