import { execa } from 'execa';
import { includeDir, listFiles, tempFolder } from '../support/index.js';

const SCOPES = /^(Namespace|CXXRecord|Enum|ClassTemplateSpecialization|ClassTemplatePartialSpecialization)Decl$/;
const TEMPLATES = /^(Class|Function|Var|TypeAlias)TemplateDecl$/;
const LEAVES = /^(Function|CXXMethod|CXXConversion|Field|Var|EnumConstant|TypeAlias|Typedef)Decl$/;

export const publicHeaders = listFiles(includeDir).filter((file) => !file.includes('/detail/'));

/** One line of Clang's dump, such as `| |-FieldDecl 0x1 <col:9, col:14> col:14 referenced code 'errc'`. */
function parseLine(line) {
  const match = /^([ |`-]*)(\w+Decl) 0x\w+ (?:(parent|prev) 0x\w+ )*<.*?> (?:\S+:\d+ ?)?(.*)$/.exec(line);
  if (!match) return undefined;
  const [, indent, kind, , rest] = match;
  const words = rest.replace(/^((used|referenced|constexpr|struct|class|union) )*/, '');
  return {
    depth: indent.length,
    kind,
    name: /^(operator\S*( bool)?|\w+)/.exec(words)?.[0],
    isImplicit: rest.startsWith('implicit'),
    isOutOfLine: / parent 0x/.test(line),
    isPrivateByDefault: /^((used|referenced) )?class /.test(rest) && kind !== 'EnumDecl',
  };
}

/** The qualified name of everything that a user may name, as Clang sees the public headers. */
export async function publicCppNames() {
  const cwd = tempFolder({ 'all.cpp': publicHeaders.map((file) => `#include <${file}>\n`).join('') });
  const dump = ['-Xclang', '-ast-dump', '-Xclang', '-ast-dump-filter=ts2cpp', '-fno-color-diagnostics'];
  const flags = ['-std=c++17', `-I${includeDir}`, '-fsyntax-only', ...dump, 'all.cpp'];
  const { stdout } = await execa('clang++-19', flags, { cwd, maxBuffer: 2 ** 29 });

  const names = new Set();
  const open = [];
  for (const line of stdout.split('\n').filter(Boolean)) {
    const depth = line.search(/[^ |`-]/);
    while (open.length > 0 && open.at(-1).depth >= depth) open.pop();
    const parent = open.at(-1);
    if (parent && !parent.path) continue;
    const node = parseLine(line);
    if (node?.kind === 'AccessSpecDecl') parent.isHidden = !/(public|protected)$/.test(line);
    // A template is followed by its pattern, and then by its instances, which add no names.
    const isInstance = parent?.isTemplate && node?.kind === 'ClassTemplateSpecializationDecl';
    const isShown =
      node?.name && node.name !== 'detail' && !node.isImplicit && !node.isOutOfLine && !isInstance && !parent?.isHidden;
    const isTemplate = isShown && TEMPLATES.test(node.kind);
    const isScope = isShown && SCOPES.test(node.kind);
    const path = [...(parent?.path ?? []), ...(isTemplate ? [] : [node?.name])];
    if ((isScope && node.kind !== 'NamespaceDecl') || (isShown && LEAVES.test(node.kind))) names.add(path.join('::'));
    open.push({
      depth,
      path: isTemplate || isScope ? path : undefined,
      isTemplate,
      isHidden: isScope && node.isPrivateByDefault,
    });
  }
  return [...names].filter((name) => name.startsWith('ts2cpp::')).sort();
}
