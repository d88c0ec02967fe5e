import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { planBrand } from '../../../src/codemods/brand/index.js';
import { applyEdits } from '../../../src/edits/changes.js';
import { temporaryFolder } from '../../files/temporary-folder.js';
import { run } from '../../templates/generated.js';

const compilerOptions = {
  strict: true,
  target: 'es2022',
  lib: ['es2022', 'dom'],
  module: 'preserve',
  types: [],
  skipLibCheck: true,
};

function migrate(files: Record<string, string>, request = {}) {
  const cwd = temporaryFolder({
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
    ...files,
  });
  const read = (file) => fs.readFileSync(path.join(cwd, file), 'utf8');
  const plan = () => planBrand({ cwd, type: 'HttpUrl', ...request });
  const { changes, report, module } = plan();
  for (const { file, hash, edits } of changes) {
    fs.mkdirSync(path.dirname(path.join(cwd, file)), { recursive: true });
    fs.writeFileSync(path.join(cwd, file), applyEdits(hash === null ? '' : read(file), edits));
  }
  return { read, report, module, plan };
}

/** `✓` is a `string` that must be retyped. A `// stays: words` comment gives the reason for the line's URL that is not. */
function expectVerdicts(source: string, others = {}, request = {}) {
  const code = source.replace(/ \/\/ stays: .*/g, '').replaceAll('✓', 'string');
  const migration = migrate({ 'src/app.ts': code, ...others }, request);
  const { retyped, heldBack } = migration.report;
  const inApp = (places, line) =>
    places.filter((place) => place.file === 'src/app.ts' && place.line === line);
  source.split('\n').forEach((text, index) => {
    expect(inApp(retyped, index + 1), text).toHaveLength(text.split('✓').length - 1);
    const reason = /stays: (.*)/.exec(text)?.[1];
    const reasons = inApp(heldBack, index + 1).map((place) => place.reason);
    expect(reasons, text).toEqual(reason ? [expect.stringContaining(reason)] : []);
  });
  return migration;
}

test('the documented example', () => {
  const page = fs.readFileSync(new URL('../../../docs/urls.md', import.meta.url), 'utf8');
  const diff = /```diff\n([^]*?)```/.exec(page)[1];
  const side = (dropped) => diff.replace(new RegExp(`^\\${dropped}.*\n`, 'gm'), '').replace(/^[-+ ]/gm, '');
  const { read, module, plan } = migrate({ 'src/app.ts': side('+') });
  expect(read('src/app.ts')).toBe(side('-'));
  expect(run(read(module)).HttpUrl.appendPath('https://a.example', 'b')).toBe('https://a.example/b');
  expect(plan().changes).toEqual([]);
});

test('a URL is retyped on evidence that it is absolute', () => {
  const { plan } = expectVerdicts(`
    export interface Settings {
      webhookUrl?: ✓ | null;
      mirrorUrls: ✓[];
      /** URL of the token endpoint */
      token_endpoint: ✓;
      /** An absolute URL. */
      href: ✓;
      url: string; // stays: nothing shows
      returnUrl: string; // stays: add --from src/app.ts:10
      /** The service's URL, typically just a host. */
      endpoint: string;
    }
    export const hostOf = (url: ✓) => new URL(url).host;
    export const viaOther = (url: ✓) => hostOf(url);
    export const below = (baseUrl: ✓, path: string) => new URL(path, baseUrl);
    const track = (url: ✓) => log(url);
    track(location.href);
    track(new URL('a', location.href).toString());
    export const after = (response: Response) => track(response.url);
    export const getUrl = (settings: Settings): ✓ => \`\${settings.href.replace(/\\/$/, '')}/users\`;
    function log(line: string) {}
  `);
  expect(plan().changes).toEqual([]);
});

test('a URL stays if it can be given anything else', () => {
  expectVerdicts(
    `
    import type { IncomingMessage } from 'server';
    const a = (docsUrl: string) => b(docsUrl); // stays: it can be a relative URL: '/docs'
    const b = (helpUrl: string) => {}; // stays: it takes its value from a(docsUrl)
    a('https://a.example');
    a('/docs');
    export const c = (id: number, faqUrl: string = \`faq/\${id}\`) => {}; // stays: relative
    export const d = ({ cdnUrl = '' }: { cdnUrl?: string }) => cdnUrl; // stays: the empty string
    export const feedUrl: string = 'wss://a.example'; // stays: another scheme
    export const liveUrl: string = location.origin.replace('http', 'ws'); // stays: another scheme
    export const fontUrl: string = new URL('./a.woff', import.meta.url).href; // stays: another scheme
    export const videoUrl: string = URL.createObjectURL(new Blob()); // stays: another scheme
    export const homeUrl: string = location.pathname; // stays: relative
    export const getAuditUrl = (request: IncomingMessage): string => request.url; // stays: relative
    const e = (url: string) => {}; // stays: nothing shows
    export const f = (input: string) => e(input || 'https://a.example');
    export const statusUrl: ✓ = 'https://a.example';
  `,
    { 'node_modules/server/index.d.ts': 'export interface IncomingMessage { url: string }' },
  );
});

test('a URL stays if its name, its comment or its use allows anything else', () => {
  expectVerdicts(`
    declare const base: string;
    export const a = (mongoUrl: string) => new URL(mongoUrl); // stays: named for another scheme
    export class RedisStore { open(url: string) { return new URL(url); } } // stays: named for another scheme
    export const b = (docsUrl: string) => new URL(docsUrl, location.href); // stays: resolved against a base
    export const c = (helpUrl: string) => \`\${base}/\${helpUrl}\`; // stays: appended to a base
    export const d = (faqUrl: string) => base + faqUrl; // stays: appended to a base
    export const e = (cdnUrl: string) => cdnUrl.startsWith('/'); // stays: tested for how it starts
    export const f = (blogUrl: string) => /^https?:/.test(blogUrl); // stays: tested for how it starts
    export const isShopUrl = (shopUrl: string) => shopUrl.length > 0; // stays: unchecked input of isShopUrl
    export function g(siteUrl: string) { try { return new URL(siteUrl); } catch {} } // stays: tested for being a URL
    export const h = (hookUrl: ✓) => \`\${base}?next=\${hookUrl}\`;
    export interface User {
      /** May be a deep link. */
      appUrl: string; // stays: deep link
      avatarUrl: string; // stays: goes to download(blobUrl)
      thumbnail_url: string; // stays: nothing shows
      profileUrl: ✓;
    }
    export const j = (appUrl: string) => appUrl; // stays: its name is not enough, because User.appUrl
    const download = (blobUrl: string) => {}; // stays: named for another scheme
    export const i = (user: User) => download(user.avatarUrl);
  `);
});

test('a scheme that the code chooses counts', () => {
  expectVerdicts(`
    export function getUrl(host: string, isSecure: boolean): ✓ {
      const scheme = isSecure ? 'https' : 'http';
      return \`\${scheme}://\${host}\`;
    }
    export function getChatUrl(): string { // stays: another scheme
      const address = new URL('https://a.example');
      address.protocol = 'wss:';
      return address.toString();
    }
  `);
});

test('a helper that would need a cast at every call stays, while a placeholder in a test is cast', () => {
  const calls = [1, 2, 3, 4].map((n) => `request(\`\${apiUrl}/${n}\`);`).join(' ');
  const { read } = expectVerdicts(
    `
    const request = (url: string) => fetch(url); // stays: assembled as text in 4 places
    export function sync(apiUrl: ✓) { ${calls} }
  `,
    { 'src/app.test.ts': "import { sync } from './app';\nsync('mock');\n" },
  );
  expect(read('src/app.test.ts')).toContain("sync('mock' as HttpUrl)");
});

test('the user can vouch for a declaration, but not against its values', () => {
  expectVerdicts(
    `
    export interface Link { url: ✓ }
    export interface Options { redirectTo: ✓ }
    export const redirectTo: string = '/home'; // stays: relative
  `,
    {},
    { from: ['Link.url'], names: ['redirectTo'] },
  );
});

const HANDLER = `export const notify = (webhookUrl: string, docsUrl?: string) => [webhookUrl + '/ping', docsUrl];
export const handle = (text: string) => notify(JSON.parse(text).webhookUrl, JSON.parse(text).docsUrl);
`;

test.each([
  ['a new module', {}],
  ['a plain alias', { 'src/url.ts': 'export type HttpUrl = string;\n' }],
])('--validate with %s refuses what is no URL, and keeps the text of what is', (_, others) => {
  const { read, module, report } = migrate({ 'src/app.ts': HANDLER, ...others }, { validate: true });
  const { handle } = run(read('src/app.ts'), () => run(read(module)));
  expect(handle('{"webhookUrl":"https://A.example"}')).toEqual(['https://A.example/ping', undefined]);
  expect(() => handle('{"webhookUrl":"/a"}')).toThrow('absolute URL');
  expect(() => handle('{"webhookUrl":"https://a.example","docsUrl":"javascript:0"}')).toThrow(
    'http or https',
  );
  expect(report.canThrow).toHaveLength(2);
});

test("--validate does not use the project's own parse, which may respell a URL", () => {
  const own = `export type HttpUrl = string & { __url: true };
    export const HttpUrl = { parse: (text: string) => new URL(text).href as HttpUrl };`;
  expect(() => migrate({ 'src/app.ts': HANDLER, 'src/url.ts': own }, { validate: true })).toThrow(
    'HttpUrl.parseVerbatim',
  );
});

test('a type for one use of URLs goes to that use alone', () => {
  const { report } = migrate({ 'src/app.ts': HANDLER }, { type: 'WebhookUrl' });
  expect(report.retyped.map(({ name }) => name)).toEqual(['notify(webhookUrl)']);
});
