/** Layout in, C++ text out. */
import type { GeneratedFile, GenerateOptions } from '../../model/api.js';
import type { Layout } from '../../model/layout.js';
import { declareCodecs, printCodecs } from './compiled.js';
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
  return layout.headers
    .flatMap((header) => {
      const lines = printHeader(layout, namespaces, macros, header, jsonSchema);
      if (!compiled) return [{ path: header.path, lines }];
      return [{ path: header.path, lines: declareCodecs(macros, header, lines) }, printCodecs(macros, header)];
    })
    .map(({ path, lines }) => ({ path, text: render(inAscii(lines)) }));
}
