import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { createRule } from '../setup/create-rule.js';
import { COMMON_OPTIONS, exemptionsOf, optionsSchema, type CommonOptions } from '../setup/options.js';
import { settingsOf } from '../setup/settings.js';
import { isWholeText } from '../syntax/built-text.js';
import { unwrap, lastNameOf, methodCallOf, resolveVariable } from '../syntax/expressions.js';
import { excerptOf, firstLineOf } from '../syntax/quoting.js';
import { buildingFaultOf } from './building.js';
import { canBePath, isRequestUrl, readingFaultOf } from './reading.js';
import { UrlValues } from './url-values.js';

const messages = {
  queryValue:
    '`{{value}}` goes into a query unencoded: an `&`, `#`, `+` or `%` in it changes the URL. Use `url.searchParams.set()` or `URLSearchParams`.',
  pathSegment:
    '`{{value}}` goes into a URL path unencoded: a `/`, `?` or `#` in it leads somewhere else. Pass it through `encodeURIComponent()` and resolve the path with `new URL(path, base)`.',
  appendQuery:
    'Appending a query or fragment to `{{value}}` as text breaks when it has one already. Use `url.searchParams` and `url.hash` on a `URL`.',
  join: 'Joining a URL as text at `{{value}}` can double or drop a slash, or put the path inside a query. Use `new URL(path, base)` or set `url.pathname`.',
  authority:
    "`{{value}}` goes into a URL's host or credentials as text: an IPv6 address, `@`, `/` or `:` in it changes where the URL points. Set `host`, `username` or `password` on a `URL`.",
  fileUrl:
    'Converting `{{value}}` between a path and a file URL as text breaks on spaces, `#`, `%` and Windows drives. Use `pathToFileURL()` or `fileURLToPath()` with a `URL`.',
  split:
    'Cutting `{{value}}` up as text goes wrong when it has a fragment, a port or a second delimiter. Read `pathname`, `searchParams` or `hash` from a `URL`.',
  splitQuery:
    'Reading the query in `{{value}}` as text mishandles `+`, escapes, `=` in values and look-alike keys. Use `URLSearchParams`.',
  splitHost:
    'Splitting `{{value}}` on ":" breaks on IPv6 addresses. Read `hostname` and `port` from a `URL`.',
  scheme:
    'Handling the scheme of `{{value}}` as text misses "HTTP:" and "//host", and can match other text. Use `protocol` on a `URL`.',
  hostCheck:
    'A text match on `{{value}}` also accepts look-alikes such as "example.com.evil.test" or "evilexample.com". Compare the whole `hostname` or `origin` of a `URL`.',
  localCheck:
    'A leading "/" does not make `{{value}}` local: "//evil.test" names another host. Resolve it with `new URL(value, base)` and compare `origin`.',
  substring:
    'Searching `{{value}}` as text matches in its host, path, query and fragment alike. Test `pathname` or `searchParams` of a `URL`.',
  suffix: 'The end of `{{value}}` may be a query or a fragment. Test `pathname` of a `URL`.',
  replace:
    'Replacing text in `{{value}}` can hit the wrong part of the URL, or miss it behind a query. Set `protocol`, `host`, `pathname` or `searchParams` on a `URL`.',
  regex:
    'A regular expression reads `{{value}}` differently from a browser: ports, credentials, case and escapes slip through. Parse it with `URL` and test the part that you mean.',
  pathModule:
    'File path functions mangle the URL in `{{value}}`: they collapse "//", keep the query and use "\\" on Windows. Use `new URL(path, base)` or the `pathname` of a `URL`.',
  requestUrl:
    '`{{value}}` includes the query, so this stops matching once one is added. Compare `new URL({{value}}, base).pathname`.',
};

type Hazard = keyof typeof messages;

interface Options extends CommonOptions {
  readonly allow?: readonly Hazard[];
}

export const noUrlStringOps = createRule<Hazard, [Options]>({
  name: 'no-url-string-ops',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow building URLs or picking them apart as text', recommended: 'warn' },
    messages,
    defaultOptions: [{}],
    schema: optionsSchema({
      ...COMMON_OPTIONS,
      allow: {
        type: 'array',
        items: { type: 'string', enum: Object.keys(messages) },
        uniqueItems: true,
        description: 'Hazards to leave unreported.',
      },
    }),
  },
  create(context, [options]) {
    const { sourceCode: source } = context;
    const exemptions = exemptionsOf(context, options);
    const recorded = settingsOf(context).concepts.find(({ kind }) => kind === 'url');
    const type = recorded?.type ?? 'HttpUrl';
    if (exemptions.ignoresType(type)) return {};
    const urls = new UrlValues(
      source,
      recorded?.names ? [...recorded.names, ...(options.names ?? [])] : options.names,
    );
    const reported = new Set<TSESTree.Node>();

    function report(node: TSESTree.Node, fault: { hazard: Hazard; value: TSESTree.Node } | undefined): void {
      if (!fault || options.allow?.includes(fault.hazard)) return;
      const name = lastNameOf(fault.value) ?? '';
      if (exemptions.ignoresName(name) || exemptions.ignoresType(type, name)) return;
      reported.add(node);
      const data = { value: excerptOf(fault.value, source) };
      context.report({ loc: firstLineOf(node, source), messageId: fault.hazard, data });
    }

    /** Whether the call goes on from one that is reported, as the second in `url.split('?')[0].split('#')`. */
    function continuesReported(call: TSESTree.CallExpression): boolean {
      for (
        let node: TSESTree.Node = call;
        node.type === T.CallExpression || node.type === T.MemberExpression;
      ) {
        node = unwrap(node.type === T.CallExpression ? node.callee : node.object);
        if (reported.has(node)) return true;
      }
      return false;
    }

    function checkBuilt(node: TSESTree.Node): void {
      if (isWholeText(node) && !isAppended(node)) report(node, buildingFaultOf(node, [node], urls));
    }

    function checkComparison(node: TSESTree.Node, value: TSESTree.Node, other: TSESTree.Node): void {
      const isUrl = isRequestUrl(value, urls) && canBePath(other, urls);
      if (isUrl) report(node, { hazard: 'requestUrl', value });
    }

    return {
      TemplateLiteral(node): void {
        if (node.expressions.length > 0) checkBuilt(node);
      },
      BinaryExpression(node): void {
        if (node.operator === '+') checkBuilt(node);
        else if (/^[!=]==?$/.test(node.operator)) {
          checkComparison(node, node.left, node.right);
          checkComparison(node, node.right, node.left);
        }
      },
      AssignmentExpression(node): void {
        if (node.operator === '+=') report(node, buildingFaultOf(node, [node.left, node.right], urls));
      },
      SwitchStatement({ discriminant, cases }): void {
        const test = cases.find((one) => one.test)?.test;
        if (test) checkComparison(discriminant, discriminant, test);
      },
      'CallExpression:exit'(node): void {
        const call = methodCallOf(node);
        if (
          call?.method === 'concat' ||
          (call?.method === 'join' && call.receiver.type === T.ArrayExpression)
        ) {
          checkBuilt(node);
        } else if (reported.size === 0 || !continuesReported(node)) report(node, readingFaultOf(node, urls));
      },
      MemberExpression(node): void {
        if (node.property.type !== T.Identifier || node.property.name !== 'pathname') return;
        const parsed = resolveVariable(node.object, source);
        const base = parsed.type === T.NewExpression ? parsed.arguments.at(-1) : undefined;
        if (base && source.getText(base) === 'import.meta.url')
          report(node, { hazard: 'fileUrl', value: base });
      },
    };
  },
});

function isAppended({ parent }: TSESTree.Node): boolean {
  return parent?.type === T.AssignmentExpression && parent.operator === '+=';
}
