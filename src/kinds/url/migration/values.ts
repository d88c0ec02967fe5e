// What a plain value shows about the URL that it may be.
import ts from '#typescript';
import type { FlowGraph } from '../../../analysis/flow/graph.js';
import type { Flow, Plain, Slot, Source } from '../../../analysis/flow/model.js';
import { isInTest } from '../../../analysis/propagation/joining.js';
import { unionPartsOf } from '../../../ast/brands.js';
import { branchesOf, isAssignment } from '../../../ast/expressions.js';
import { lastNameOf } from '../../../ast/names.js';
import { localUsesOf } from '../../../ast/symbols.js';
import { walk } from '../../../ast/walk.js';
import { leadingSchemeOf, WEB_SCHEMES } from '../schemes.js';
import { claimOfName, nameIn } from './declared.js';

export type Sign =
  | { readonly kind: 'absolute' }
  /** It starts as that slot's value does. */
  | { readonly kind: 'as'; readonly slot: Slot }
  | { readonly kind: 'unknown'; readonly isNamed: boolean }
  | {
      readonly kind: 'not';
      readonly at: ts.Node;
      readonly is: 'relative' | 'empty' | 'another scheme' | 'text';
    };

const ABSOLUTE: Sign = { kind: 'absolute' };
const UNKNOWN: Sign = { kind: 'unknown', isNamed: false };
const STANDARD_TYPES = /\/(lib\.(dom|webworker)[\w.]*\.ts|undici-types\/.*|workers-types\/.*)$/;

export const isSum = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;

/** For text that may be only the start of a URL, which `URL` cannot parse. */
export function schemeOf(text: string): 'web' | 'other' | undefined {
  const scheme = leadingSchemeOf(text);
  return scheme === undefined ? undefined : WEB_SCHEMES.includes(scheme) ? 'web' : 'other';
}

/** For a whole literal, or for the fixed start of an assembled text. */
function signsOfText(graph: FlowGraph, at: ts.Node, text: string, isWhole: boolean): Sign[] {
  const scheme = schemeOf(text);
  if (scheme === 'other') return [{ kind: 'not', at, is: 'another scheme' }];
  const isWeb = isWhole
    ? scheme === 'web' && URL.canParse(text)
    : scheme === 'web' || WEB_SCHEMES.includes(text);
  if (isWeb) return [ABSOLUTE];
  if (/^[/.?#]|^[\w.-]+\//.test(text)) return [{ kind: 'not', at, is: 'relative' }];
  // A test's placeholder says nothing about the values in production.
  return isInTest(graph, at) ? [] : [{ kind: 'not', at, is: text === '' ? 'empty' : 'text' }];
}

/** As `secure ? 'https' : 'http'` is. */
const isWebScheme = (checker: ts.TypeChecker, value: ts.Expression): boolean =>
  unionPartsOf(checker.getTypeAtLocation(value)).every(
    (part) => part.isStringLiteral() && WEB_SCHEMES.includes(part.value.replace(/:$/, '')),
  );

/** The `href` of a `URL` is absolute, but has whatever scheme the object was made with. */
function signOfUrlObject({ project: { checker } }: FlowGraph, object: ts.Expression): Sign {
  const declaration = checker.getSymbolAtLocation(object)?.valueDeclaration;
  const name = declaration && ts.getNameOfDeclaration(declaration);
  const setsProtocol = ({ parent }: ts.Node): boolean =>
    lastNameOf(parent) === 'protocol' &&
    isAssignment(parent.parent) &&
    parent.parent.left === parent &&
    !isWebScheme(checker, parent.parent.right);
  let hint: ts.Node | undefined =
    name && ts.isIdentifier(name) ? localUsesOf(checker, name).find(setsProtocol) : undefined;
  for (const origin of [
    object,
    declaration && ts.isVariableDeclaration(declaration) ? declaration : undefined,
  ]) {
    if (!origin) continue;
    walk(origin, (node) => {
      const isText = ts.isStringLiteralLike(node) || ts.isTemplateHead(node);
      const isNamed =
        ts.isIdentifier(node) && /ur[li]/i.test(node.text) && claimOfName(node.text) === 'other';
      const isBase = isNamed && !/relative|partial|^path$/i.test(node.text);
      if (isBase || ts.isMetaProperty(node) || (isText && schemeOf(node.text) === 'other')) hint ??= node;
    });
  }
  return hint ? { kind: 'not', at: object, is: 'another scheme' } : ABSOLUTE;
}

function isUrlObject({ project: { checker } }: FlowGraph, node: ts.Expression): boolean {
  return /^(URL|Location)$/.test(
    checker.getNonNullableType(checker.getTypeAtLocation(node)).getSymbol()?.name ?? '',
  );
}

function signsOfCall(graph: FlowGraph, call: ts.CallExpression): Sign[] | undefined {
  const name = lastNameOf(call.expression) ?? '';
  const [first, second] = call.arguments;
  if (!ts.isPropertyAccessExpression(call.expression))
    return /^(String|encodeURI)$/.test(name) && first ? signsOfExpression(graph, first) : undefined;
  const receiver = call.expression.expression;
  if (/^(toString|toJSON|trim|trimEnd)$/.test(name)) return signsOfExpression(graph, receiver);
  if (name !== 'replace' || !first || !second) return undefined;
  if (/http/i.test(first.getText())) return [{ kind: 'not', at: call, is: 'another scheme' }];
  const dropsLastSlash = /^\/\\\/[+*]?\$\/g?$/.test(first.getText());
  return dropsLastSlash ? signsOfExpression(graph, receiver) : undefined;
}

/** What the form of an expression shows, where it is more than the declarations behind it do. */
function signsOfSyntax(graph: FlowGraph, node: ts.Node): Sign[] | undefined {
  if (ts.isStringLiteralLike(node)) return signsOfText(graph, node, node.text, true);
  if (ts.isTemplateExpression(node)) {
    const [first] = node.templateSpans;
    const hasScheme = node.head.text === '' && first !== undefined && /^:?\/\//.test(first.literal.text);
    if (hasScheme && isWebScheme(graph.project.checker, first.expression)) return [ABSOLUTE];
    return node.head.text || !first
      ? signsOfText(graph, node, node.head.text, false)
      : signsOfStart(graph, first.expression);
  }
  if (isSum(node)) {
    let start: ts.Expression = node;
    while (isSum(start)) start = start.left;
    return signsOfStart(graph, start);
  }
  if (ts.isCallExpression(node)) return signsOfCall(graph, node);
  const isWholeUrl = ts.isPropertyAccessExpression(node) && /^(href|origin)$/.test(node.name.text);
  return isWholeUrl && isUrlObject(graph, node.expression)
    ? [signOfUrlObject(graph, node.expression)]
    : undefined;
}

function signsOfStart(graph: FlowGraph, start: ts.Expression): Sign[] {
  return branchesOf(start).flatMap((branch) =>
    ts.isStringLiteralLike(branch)
      ? signsOfText(graph, branch, branch.text, false)
      : signsOfExpression(graph, branch),
  );
}

function signsOfExpression(graph: FlowGraph, expression: ts.Expression): Sign[] {
  return branchesOf(expression).flatMap((branch) => {
    if (isUrlObject(graph, branch)) return [signOfUrlObject(graph, branch)];
    const sources = graph.sourcesOf(branch);
    return sources.length === 0
      ? [UNKNOWN]
      : sources.flatMap((source) => signsOfSource(graph, source, branch));
  });
}

/** For a value that a dependency declares. A server's request has only the path in its `url`; Fetch's has it all. */
function signOfForeign({ holder, node }: Plain, at: ts.Node): Sign {
  const reading = claimOfName(nameIn(holder));
  const { name = '', typeName = '' } = holder ?? {};
  if (reading === 'other')
    return {
      kind: 'not',
      at,
      is: /ur[li]/i.test(name) && !/relative/i.test(name) ? 'another scheme' : 'relative',
    };
  if (typeName === 'ImportMeta') return { kind: 'not', at, is: 'another scheme' };
  const isStandard = STANDARD_TYPES.test(node.getSourceFile().fileName) || typeName === 'HonoRequest';
  if (
    isStandard &&
    /^(Request|Response|HonoRequest)\.url$|^(URL|Location)\.(href|origin)$/.test(`${typeName}.${name}`)
  )
    return ABSOLUTE;
  const isServers =
    /(Request|IncomingMessage|Context\w*)$/.test(typeName) && /^(url|originalUrl|baseUrl)$/.test(name);
  return isServers && !isStandard
    ? { kind: 'not', at, is: 'relative' }
    : { kind: 'unknown', isNamed: reading !== 'none' };
}

function signsOfSource(graph: FlowGraph, source: Source, site: ts.Expression | undefined): Sign[] {
  if (source.kind === 'slot') return [{ kind: 'as', slot: source }];
  if (source.brand !== undefined && claimOfName(source.brand) === 'web') return [ABSOLUTE];
  return signsOfSyntax(graph, site ?? source.node) ?? [signOfForeign(source, site ?? source.node)];
}

/** What may stand at the start of the value that a flow carries. */
export function signsOf(graph: FlowGraph, { from, site, steps }: Flow): Sign[] {
  return signsOfSource(graph, from, steps.length === 0 ? site : undefined);
}

/** In `{ url = '' }: { url?: string }`, the default must fit the property's type, though it never flows there. */
export function signsOfDefault(graph: FlowGraph, { holder }: Slot): Sign[] {
  const typed = ts.isPropertySignature(holder.node) ? holder.node.parent.parent : undefined;
  if (!typed || !ts.isParameter(typed) || !ts.isObjectBindingPattern(typed.name)) return [];
  const binding = typed.name.elements.find(
    ({ propertyName, name }) => lastNameOf(propertyName ?? name) === holder.name,
  );
  return binding?.initializer ? signsOfExpression(graph, binding.initializer) : [];
}
