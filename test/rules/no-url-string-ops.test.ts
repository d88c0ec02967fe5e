import { describe, expect, test } from 'vitest';
import { reportsOf } from './reports-of.js';

const lint = (code, options?, record?) =>
  reportsOf('no-url-string-ops', code, { strict: true, ...options }, record);
const hazardsByDefault = (code) => lint(code, { strict: false }).map(({ messageId }) => messageId);

describe.each(
  Object.entries({
    queryValue: [
      "link({ href: all ? '/' : `/?genre=${genre}` });",
      "go('/search?q=' + term + '&page=1');",
      'go(`/login?next=${encodeURI(target)}`);',
      'url += `&name=${name}`;',
      'go(`${url}${separator}token=${token}`);',
      'const html = `<a href="/find?q=${q}">find</a>`;',
      "Object.entries(fields).map(([key, value]) => `${key}=${value}`).join('&');",
      "const pairs = []; pairs.push('q=' + term); pairs.join('&');",
      'const body = `user=${user}&password=${password}`;',
      'open(`mailto:a@b.test?subject=${subject}`);',
      'go(`/page#section=${title}`);',
      'go(`/issues?q=label:${label}`);',
    ],
    pathSegment: [
      'fetch(`/tags/${tag}`);',
      'go(`/api/files/${name}/raw`);',
      'go(`${this.baseUrl}/users/${name}`);',
      'go(`https://example.com/wiki/${title}`);',
      '<Link to={`/tags/${tag}`} />;',
      "router.push('/tags/' + tag);",
      'const target = `/tags/${tag}`; fetch(target);',
      'function profileUrl(name) { return `/people/${name}`; }',
      'go(`${location.origin}/people/${name}`);',
    ],
    appendQuery: [
      'let path = route.path; path += `?${queryText}`;',
      'go(`${target}?${params.toString()}`);',
      "go(imageUrl + '?w=200');",
      'go(`${redirectUri}#done`);',
      "go(url + '&debug');",
      "const suffix = query ? `?${query}` : ''; go(`${url}${suffix}`);",
      'go(`${src}?v=${Date.now()}`);',
    ],
    join: [
      "go(this.baseURL + '/users');",
      'go(baseUrl + path);',
      'go(`${process.env.API_URL}/health`);',
      "go(`${config.get('serverUrl')}/health`);",
      "go([getBaseUrl(), 'health'].join('/'));",
      "go(baseUrl.concat('/health'));",
      'fetch(`${server}/health`);',
      'go(location.origin + next);',
      'go(`https://cdn.example.com/${filePath}`);',
      "url += '/';",
      'go(`${endpoint}/v1`);',
    ],
    authority: [
      'go(`http://${address}:${port}`);',
      'go(`postgres://${user}:${password}@db/app`);',
      'go(`${protocol}//${hostname}/`);',
      "go('https://' + input);",
    ],
    fileUrl: [
      'import(`file://${file}`);',
      "import.meta.url === 'file://' + process.argv[1];",
      "read(target.replace('file://', ''));",
      "read(new URL('./a', import.meta.url).pathname);",
    ],
    split: [
      "window.location.href.split('?');",
      "target.split('?')[0].split('#');",
      "url.split('/').pop();",
      "url.split('.').pop();",
      'req.url.slice(prefix.length);',
      "urls.map((one) => one.split('#')[0]);",
    ],
    splitQuery: [
      "location.search.slice(1).split('&');",
      "location.search.includes('debug=1');",
      "raw.split('&').map((pair) => pair.split('='));",
    ],
    splitHost: ["req.headers.host.split(':')[0];"],
    scheme: ["value.startsWith('http');", "target.includes('://');", "baseUrl.replace('http', 'ws');"],
    hostCheck: [
      "const lowered = url.toLowerCase(); lowered.includes('example.com');",
      'url.includes(host);',
      "url.indexOf('localhost') > -1;",
      "address.includes('example.org');",
      "redirect.startsWith('https://example.com');",
      'returnTo.startsWith(appUrl);',
      "new URL(input).hostname.endsWith('example.com');",
      'hostname.endsWith(domain);',
      'event.origin.includes(allowed);',
      "req.get('referer').startsWith(site);",
      'function check(target) { if (target.startsWith(trusted)) return fetch(target); }',
    ],
    localCheck: ["searchParams.get('next').startsWith('/');", "callbackUrl.startsWith('/');"],
    substring: ["req.url.startsWith('/admin');", "url.includes('?');", "url.lastIndexOf('/');"],
    suffix: ["url.endsWith('.png');", "image.src.endsWith('.svg');"],
    replace: ["url.replace(/\\/$/, '');", 'href.replace(oldHost, newHost);'],
    regex: [
      '/\\.(png|gif)$/.test(url);',
      '/^https?:\\/\\//.test(value);',
      'const VIDEO = /v=(\\w+)/; url.match(VIDEO);',
      'new RegExp(`[?&]${name}=([^&]*)`).exec(text);',
    ],
    pathModule: [
      "import path from 'node:path'; path.join(this.rootUrl, endpoint);",
      "const { join } = require('path'); join(baseUrl, page);",
      "import { extname } from 'node:path'; extname(downloadUrl);",
      "import nodePath from 'path'; nodePath.posix.join('https://example.com', page);",
    ],
    requestUrl: [
      'req.url === endpoint;',
      "'/health' !== request.url;",
      "const { url } = req; url === '/';",
      "switch (req.url) { case '/': break; }",
    ],
  }),
)('%s', (messageId, snippets) => {
  test.each(snippets)('%s', (code) => {
    expect(lint(code).map((report) => report.messageId)).toEqual([messageId]);
  });
});

test.each([
  'console.log(`GET ${url}/users?name=${name}`);',
  "logger.debug(url + '/users');",
  'throw new Error(`Cannot reach ${baseUrl}/health`);',
  'show(`Opening ${url}...`);',
  'const key = `${url}:${method}`;',
  "const BASE = 'https://example.com'; fetch(BASE + '/users');",
  "import { API_URL } from './config'; fetch(`${API_URL}/users`);",
  'link({ href: `/?genre=${encodeURIComponent(genre)}` });',
  "const q = encodeURIComponent(term); go(`/find?q=${q}&dark=${dark ? 'yes' : 'no'}`);",
  'function open(n: number) { fetch(`/items/${n}?at=${n + 1}`); }',
  'go(`/find?${new URLSearchParams(fields)}`);',
  'go(`${pathname}?${params}`);',
  'go(`${location.origin}/login`);',
  'go(`${url.origin}${url.pathname}${url.search}`);',
  'go(`http://localhost:${port}/`);',
  'new URL(req.url, `http://${req.headers.host}`);',
  'read(`${folder}/${name}.json`);',
  'app.get(`/${resource}/:id`, handler);',
  'sql`select * from t where a=? &b=${b}`;',
  'const flag = `--name=${name}`;',
  'const member = `${name}?: ${type}`;',
  'const text = `data:${mime};base64,${data}`;',
  'urls.includes(url);',
  "statement.split('?');",
  "email.includes('example.com');",
  "hostname.endsWith('.example.com') || hostname.endsWith(`.${domain}`);",
  "url.startsWith('https://example.com/');",
  "url.startsWith('blob:');",
  "url.pathname.startsWith('/admin');",
  "function isLocal(url) { return url.startsWith('/') && !url.startsWith('//'); }",
  "dataUrl.split(',')[1];",
  'req.url === undefined || req.url === other.url;',
  "path.join(root, 'index.html');",
  'Promise.resolve(url);',
  'const path = useRoute(); path.resolve(url);',
  'window.location.replace(next);',
  'new URL(`http://${host}`).hostname; new URL("http://" + host);',
  "pattern.startsWith('.') && hostname.endsWith(pattern);",
  '/^https?:$/.test(parsed.protocol);',
  '/^(http|json|storage)$/.test(kind);',
  '/^filename/.test(header);',
  'allowed.test(url);',
  "baseUrl.replace(/\\/+$/, '');",
  'const origin = point(); origin + offset;',
])('accepts %s', (code) => {
  expect(lint(code)).toEqual([]);
});

test.each([
  ['queryValue', 'go(`/find?site=${siteId}&q=${term}`);'],
  ['queryValue', 'go(`https://example.com/embed?url=${url}`);'],
  ['pathSegment', 'fetch(`/users/${userId}/files/${file.name}?token=${token}`);'],
  ['pathSegment', 'const part = post.title.trim(); go(`${baseUrl}/wiki/draft-${part}`);'],
  ['appendQuery', 'go(`${returnUrl}?userId=${userId}`);'],
  ['authority', 'go(`postgres://app:${password}@${host}/app`);'],
  ['fileUrl', 'import(`file://${file}`);'],
  ['split', "url.split('?')[1];"],
  ['split', "url.split('.').pop();"],
  ['splitQuery', "location.search.includes('debug=1');"],
  ['hostCheck', "url.includes('example.com');"],
  ['localCheck', "const to = params.get('next'); to.startsWith('/');"],
  ['substring', "req.url.startsWith('/admin');"],
  ['substring', "url.includes('/admin/');"],
  ['substring', 'open.some((path) => req.url.startsWith(path));'],
  ['suffix', "url.endsWith('.png');"],
  ['regex', '/\\.(png|gif)$/.test(url);'],
  ['regex', 'url.match(/example\\.com/);'],
])('by default, reports %s in %s', (hazard, code) => expect(hazardsByDefault(code)).toEqual([hazard]));

test.each([
  'go(`${baseUrl}/health`);',
  'go(`${baseUrl}/users/${user.id}/posts/${post.slug}`);',
  'go(`/api/assets/${asset.id ?? fallback}?token=${inviteToken}&format=${format}`);',
  'go(`https://example.com/${owner.name}/${encodeURIComponent(branch)}`);',
  'go(`${baseUrl}?${params}`);',
  'const page = `${origin}/login`; go(`${page}?${query}`);',
  'go(`${url}#${anchor}`);',
  'go(`https://${hostname}`);',
  "url.split('?')[0];",
  'url.slice(0, 60);',
  "url.includes('?');",
  "href.startsWith('/docs/');",
  "href.startsWith('/');",
  "url.startsWith('https://');",
  "url.endsWith('/');",
  'url.replace(from, to);',
  'url.match(pattern);',
  'skipped.some((p) => req.url.startsWith(p));',
])('only the strict option reports %s', (code) => {
  expect(hazardsByDefault(code)).toEqual([]);
  expect(lint(code)).toHaveLength(1);
});

test.each([
  ["(url) => (url.includes('?') ? `${url}&w=1` : `${url}?w=1`)", false],
  ["(url) => url.split('?')[0] + '?w=1'", false],
  ["(url) => { const parts = url.split('?'); return parts[0] + '?w=1'; }", false],
  ["(url) => { const [path] = url.split('?'); return `${path}?w=1`; }", false],
  ["(url) => { const path = url.slice(0, url.indexOf('?')); return `${path}?w=1`; }", false],
  ["(url) => { const [path] = url.split('?'); return `${url}?w=1`; }", true],
  ["(url) => url.split('#')[0] + '?w=1'", true],
  ["(url, other) => other.includes('?') && `${url}?w=1`", true],
  ['(url) => { const path = url.slice(0, 200); return `${path}?w=1`; }', true],
])('by default, whether %s may give a second "?" is %s', (code, isReported) => {
  expect(hazardsByDefault(code).includes('appendQuery')).toBe(isReported);
  expect(lint(code).map(({ messageId }) => messageId)).toContain('appendQuery');
});

test('a message names each value that may be free text, and no id', () => {
  const [{ message }] = lint('fetch(`/${shopId}/${shelf.name}/${older}..${newer}`)', { strict: false });
  expect(message).toContain('takes `shelf.name`, `older` and `newer` unencoded');
});

test('a message names the hazard, the value and the way out', () => {
  expect(lint('go(`/?q=${term}`)')[0].message).toMatch(/query takes `term` unencoded.*URLSearchParams/);
});

test('options add names and exemptions', () => {
  expect(lint('go(upstream + "/a")')).toEqual([]);
  expect(lint('go(upstream + "/a")', { names: ['upstream'] })).toHaveLength(1);
  expect(lint('go(baseUrl + "/a")', { ignoreNames: ['base_url'] })).toEqual([]);
  expect(lint('go(baseUrl + "/a")', { allow: ['join'] })).toEqual([]);
  expect(lint('go(baseUrl + "/a")', { onlyExistingTypes: true })).toEqual([]);
});

test('a long concatenation gets one report', () => {
  expect(lint(`go(baseUrl${' + "/" + part'.repeat(300)})`)).toHaveLength(1);
});
