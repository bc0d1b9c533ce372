// A text has two views: what ts2cpp is given, and what the oracle sees, in which a type stands for its JSON form.

export const forked = (source, oracle = '') => `«${source}¦${oracle}»`;
export const sourceText = (text) => text.replace(/«(.*?)¦.*?»/g, '$1');
export const oracleText = (text) => text.replace(/«.*?¦(.*?)»/g, '$1');

/** `{ name: text }` in one of the views. */
export const filesIn = (view, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, view(text)]));
