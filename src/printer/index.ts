/** Layout in, C++ text out. */
import type { GeneratedFile } from '../model/api.js';
import type { Layout } from '../model/layout.js';
import { declareCodecs, printCodecs } from './compiled.js';
import { printHeader } from './header.js';
import { render } from './text.js';
import { indexNamespaces } from './types.js';

/** Every file of a layout. With `compiled`, each header has a source file for its codecs. */
export function printFiles(layout: Layout, compiled = false): GeneratedFile[] {
  const namespaces = indexNamespaces(layout);
  return layout.headers
    .flatMap((header) => {
      const lines = printHeader(layout, namespaces, header);
      if (!compiled) return [{ path: header.path, lines }];
      return [{ path: header.path, lines: declareCodecs(header, lines) }, printCodecs(header)];
    })
    .map(({ path, lines }) => ({ path, text: render(lines) }));
}
