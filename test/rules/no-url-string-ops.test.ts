import { describe, expect, test } from 'vitest';
import { reportsOf } from './reports-of.js';

const lint = (code, options?, record?) => reportsOf('no-url-string-ops', code, options, record);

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
      'path.join(this.rootUrl, endpoint);',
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
  '/^https?:$/.test(parsed.protocol);',
  '/^(http|json|storage)$/.test(kind);',
  '/^filename/.test(header);',
  'allowed.test(url);',
  "baseUrl.replace(/\\/+$/, '');",
  'const origin = point(); origin + offset;',
])('accepts %s', (code) => {
  expect(lint(code)).toEqual([]);
});

test('a message names the hazard, the value and the way out', () => {
  expect(lint('go(`/?q=${term}`)')[0].message).toMatch(/`term` goes into a query unencoded.*URLSearchParams/);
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
