/** The fenced blocks of a page. Of the words after the fence, the first is `language` and the others are `words`. */
export function codeBlocks(markdown) {
  return [...markdown.matchAll(/^( *)```(.*)\n([\s\S]*?)^\1```$/gm)].map((match) => {
    const [, indent, info, text] = match;
    const [language, ...words] = info.trim().split(/ +/);
    const line = markdown.slice(0, match.index).split('\n').length + 1;
    return { language, words, line, text: text.replace(new RegExp(`^${indent}`, 'gm'), '') };
  });
}
