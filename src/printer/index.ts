/** Layout in, C++ text out. */
import type { GeneratedFile } from '../model/api.js';
import type { Layout } from '../model/layout.js';
import { printHeader } from './header.js';
import { render } from './text.js';
import { indexNamespaces } from './types.js';

/** Every file of a layout. */
export function printFiles(layout: Layout): GeneratedFile[] {
  const namespaces = indexNamespaces(layout);
  return layout.headers.map((header) => ({ path: header.path, text: render(printHeader(layout, namespaces, header)) }));
}
