/**
 * `--compiled`: a header declares that the codecs of its types exist elsewhere, and a source file beside it holds them.
 * Like its header, each source file stands alone, so a type that two of them reach is merged by the linker.
 */
import path from 'node:path';
import type { Definition, Header } from '../../model/layout.js';
import { banner } from './header.js';
import { type MacroNames, withoutMacros } from './hosts/set-aside.js';
import { type Lines, paragraphs } from './text.js';
import { absoluteName } from './types.js';

/** Which functions of detail/compiled.hpp read and write a type. The other types cost too little to be worth it. */
function codecFamily({ shape }: Definition): string | undefined {
  if (shape.kind === 'struct') return 'struct';
  return shape.kind === 'wrapper' ? 'named' : undefined;
}

function codecLines(macro: string, macros: MacroNames, header: Header): Lines {
  const lines = header.definitions.flatMap((definition) => {
    const family = codecFamily(definition);
    return family ? [`${macro}(${family}, ${absoluteName(definition)})`] : [];
  });
  return withoutMacros(macros, lines);
}

/** A header's lines, with the declarations that keep its codecs out of the files that include it. */
export function declareCodecs(macros: MacroNames, header: Header, lines: Lines): Lines {
  const declarations = codecLines('TS2CPP_DECLARE_CODECS', macros, header);
  return paragraphs([lines, ['#include <ts2cpp/json/detail/compiled.hpp>', ...declarations]]);
}

/** The path and lines of the source file that holds a header's codecs. */
export function printCodecs(macros: MacroNames, header: Header): { path: string; lines: Lines } {
  return {
    path: header.path.replace(/\.hpp$/, '.cpp'),
    lines: paragraphs([
      [banner(header), `#include "${path.posix.basename(header.path)}"`],
      codecLines('TS2CPP_DEFINE_CODECS', macros, header),
    ]),
  };
}
