// Recorded sessions, as `{ type, value }` for each message or part of one.
import { readText, root } from '../support/index.js';

const messagesIn = (file) => readText(root, file).trim().split('\n').map(JSON.parse);

/** The session with debugpy that the sample project replays. */
export function debugSession() {
  const capitalized = (word) => word[0].toUpperCase() + word.slice(1);
  return messagesIn('sample-project/debug-session/session.jsonl').map((value) => {
    const subject = value.success === false ? 'error' : (value.command ?? value.event);
    return { type: `DebugProtocol.${capitalized(subject)}${capitalized(value.type)}`, value };
  });
}

/** For each method, the type of its parameters and that of its result, or of each item of its result. */
const languageServerTypes = {
  initialize: ['InitializeParams', 'InitializeResult'],
  initialized: ['InitializedParams'],
  'textDocument/didOpen': ['DidOpenTextDocumentParams'],
  'textDocument/didChange': ['DidChangeTextDocumentParams'],
  'textDocument/publishDiagnostics': ['PublishDiagnosticsParams'],
  'textDocument/hover': ['HoverParams', 'Hover'],
  'textDocument/completion': ['CompletionParams', 'CompletionList'],
  'textDocument/signatureHelp': ['SignatureHelpParams', 'SignatureHelp'],
  'textDocument/definition': ['DefinitionParams', 'Definition'],
  'textDocument/references': ['ReferenceParams', 'Location'],
  'textDocument/documentHighlight': ['DocumentHighlightParams', 'DocumentHighlight'],
  'textDocument/documentSymbol': ['DocumentSymbolParams', 'DocumentSymbol'],
  'textDocument/codeAction': ['CodeActionParams', 'CodeAction'],
  'textDocument/rename': ['RenameParams', 'WorkspaceEdit'],
  'textDocument/formatting': ['DocumentFormattingParams', 'TextEdit'],
  'textDocument/foldingRange': ['FoldingRangeParams', 'FoldingRange'],
  'textDocument/selectionRange': ['SelectionRangeParams', 'SelectionRange'],
  'textDocument/semanticTokens/full': ['SemanticTokensParams', 'SemanticTokens'],
  'textDocument/inlayHint': ['InlayHintParams', 'InlayHint'],
  'textDocument/prepareTypeHierarchy': ['TypeHierarchyPrepareParams', 'TypeHierarchyItem'],
  'textDocument/prepareCallHierarchy': ['CallHierarchyPrepareParams', 'CallHierarchyItem'],
  'callHierarchy/incomingCalls': ['CallHierarchyIncomingCallsParams', 'CallHierarchyIncomingCall'],
  'workspace/symbol': ['WorkspaceSymbolParams', 'WorkspaceSymbol'],
};

/** What record-clangd.js recorded. */
export function clangdSession() {
  const messages = messagesIn('test/protocols/fixtures/clangd.jsonl');
  return messages.flatMap(({ id, method, params, result }) => {
    if (method) return params ? { type: languageServerTypes[method][0], value: params } : [];
    const request = messages.find((message) => message.id === id);
    return [result ?? []].flat().map((value) => ({ type: languageServerTypes[request.method][1], value }));
  });
}
