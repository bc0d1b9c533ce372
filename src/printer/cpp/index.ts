/** Layout in, C++ text out. */
import type { GeneratedFile, GenerateOptions } from '../../model/api.js';
import type { Layout } from '../../model/layout.js';
import { declareCodecs, findCompiledParts, printCodecs } from './compiled.js';
import { printHeader } from './header.js';
import { findMacroNames } from './hosts/set-aside.js';
import { inAscii } from './portable.js';
import { render } from './text.js';
import { indexNamespaces } from './types.js';

/** Every file of a layout. With `compiled`, each header has a source file for its codecs. */
export function printFiles(
  layout: Layout,
  { compiled, jsonSchema = false }: Pick<GenerateOptions, 'compiled' | 'jsonSchema'>,
): GeneratedFile[] {
  const namespaces = indexNamespaces(layout);
  const macros = findMacroNames(layout, namespaces);
  const partsOf = compiled ? findCompiledParts(layout) : undefined;
  return layout.headers
    .flatMap((header) => {
      const lines = printHeader(layout, namespaces, macros, header, jsonSchema);
      if (!partsOf) return [{ path: header.path, lines }];
      const parts = partsOf(header);
      return [{ path: header.path, lines: declareCodecs(macros, parts, lines) }, printCodecs(macros, parts, header)];
    })
    .map(({ path, lines }) => ({ path, text: render(inAscii(lines)) }));
}
