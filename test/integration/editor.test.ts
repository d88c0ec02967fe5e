import { spawn } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { createMessageConnection } from 'vscode-jsonrpc/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { binOf, createUserProject, installed } from './user-project.js';

const SOURCE = `import { log } from './log';

export function banUser(userId: string) {
  log(userId);
}
`;

const project = createUserProject({
  'eslint.config.mjs': `
    import parser from '@typescript-eslint/parser';
    import primitiveObsession, { loadSettings } from 'eslint-plugin-primitive-obsession';
    export default [
      { files: ['**/*.ts'], languageOptions: { parser }, settings: loadSettings({ from: import.meta.dirname }) },
      primitiveObsession.configs.recommended,
    ];`,
  'primitive-obsession.json': JSON.stringify({
    version: 1,
    concepts: [{ type: 'UserId', kind: 'id', module: 'src/user-id.ts' }],
  }),
  'src/ban.ts': SOURCE,
});
const workspace = { uri: pathToFileURL(project.folder).href, name: 'project' };
const uri = `${workspace.uri}/src/ban.ts`;

const script = binOf(installed('vscode-langservers-extracted'), 'vscode-eslint-language-server');
const server = spawn(process.execPath, [script, '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
const editor = createMessageConnection(server.stdout, server.stdin);

afterAll(() => {
  editor.dispose();
  server.kill();
  project.remove();
});

/** What an editor's ESLint extension answers when the server asks for its settings. */
const EDITOR_SETTINGS = {
  validate: 'on',
  run: 'onType',
  nodePath: null,
  workspaceFolder: workspace,
  workingDirectory: { mode: 'location' },
  experimental: {},
  problems: {},
  rulesCustomizations: [],
  codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: false } },
};

let document = TextDocument.create(uri, 'typescript', 1, SOURCE);

async function diagnostics() {
  const { items } = await editor.sendRequest('textDocument/diagnostic', { textDocument: { uri } });
  return items;
}

async function type(text: string) {
  document = TextDocument.create(uri, 'typescript', document.version + 1, text);
  await editor.sendNotification('textDocument/didChange', {
    textDocument: { uri, version: document.version },
    contentChanges: [{ text }],
  });
}

test('an editor shows a report, applies its suggestion and sees it go', async () => {
  editor.onRequest('workspace/configuration', ({ items }) => items.map(() => EDITOR_SETTINGS));
  const editApplied = new Promise((resolve) => {
    editor.onRequest('workspace/applyEdit', ({ edit }) => {
      resolve(type(TextDocument.applyEdits(document, edit.documentChanges[0].edits)));
      return { applied: true };
    });
  });
  editor.onRequest(() => null);
  editor.listen();
  await editor.sendRequest('initialize', {
    processId: process.pid,
    rootUri: workspace.uri,
    workspaceFolders: [workspace],
    capabilities: { workspace: { applyEdit: true, configuration: true }, textDocument: { diagnostic: {} } },
  });
  await editor.sendNotification('initialized', {});
  await editor.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'typescript', version: 1, text: SOURCE },
  });

  const [report, ...others] = await diagnostics();
  expect(others).toEqual([]);
  expect(document.getText(report.range)).toBe('userId');
  expect(report.codeDescription.href).toMatch(/docs\/rules\/no-primitive-id\.md$/);

  const actions = await editor.sendRequest('textDocument/codeAction', {
    textDocument: { uri },
    range: report.range,
    context: { diagnostics: [report] },
  });
  const retype = actions.find(({ title }) => title.startsWith('Change the type to UserId'));
  await editor.sendRequest('workspace/executeCommand', retype.command);
  await editApplied;

  expect(document.getText()).toBe(
    SOURCE.replace(': string', ': UserId').replace('\n', "\nimport type { UserId } from './user-id';\n"),
  );
  expect(await diagnostics()).toEqual([]);

  await type('export function banUser(postId: string, reason: ) {');
  expect(await diagnostics()).toMatchObject([{ message: expect.stringContaining('Parsing error') }]);
  await type('export function banUser(postId: string, reason) {}');
  expect(await diagnostics()).toMatchObject([{ code: 'primitive-obsession/no-primitive-id' }]);
});
