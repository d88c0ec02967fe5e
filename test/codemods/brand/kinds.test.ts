import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runCli } from '../../cli/run-cli.js';
import { project } from './project.js';

const names = (places) => places.map(({ name }) => name);
const messages = ({ suspectedBugs }) => suspectedBugs.map(({ message }) => message);
const withDom = { lib: ['es2022', 'dom'] };

describe('SafeHtml', () => {
  test('is never given to input, which is reported once', () => {
    const app = project(
      {
        'src/main.ts': `
          function render(bodyHtml: string) { return \`<div>\${bodyHtml}</div>\`; }
          export function page(bodyHtml: string) { return render(bodyHtml); }
          const comment = new URLSearchParams('c=<b>hi</b>').get('c') ?? '';
          console.log(page(comment));`,
      },
      withDom,
    );
    const report = app.brand('SafeHtml');
    expect(app.read('src/main.ts')).not.toContain('SafeHtml');
    expect(names(report.heldBack)).toEqual(['render(bodyHtml)', 'page(bodyHtml)']);
    expect(report.suspectedBugs).toMatchObject([
      { line: 4, name: 'comment', path: [{ line: 3 }, { line: 2 }] },
    ]);
  });

  test('goes to constant, escaped and sanitised text, and to nothing else', () => {
    const safe = [
      "'<hr>'",
      '`<p>${escapeHtml(name)} ${count}</p>`',
      'HEAD + purify.sanitize(name).trim()',
      "names.map((one) => `<li>${escapeHtml(one)}</li>`).join('')",
      'bold(name)',
      'clean(name)',
      'built(name)',
    ];
    const unsafe = [
      '`<p>${name}</p>`',
      'escapeHtml(name) + name',
      'count ? HEAD : name',
      "names.join('<br>')",
      'escapeRegExp(name)',
      'sanitize(name)',
      "HEAD.replace('x', name)",
      'JSON.parse(name)',
      '(JSON.parse(name) as Post).contentHtml',
      'leaky(name)',
      'appended(name)',
    ];
    const all = [...safe, ...unsafe];
    const app = project({
      'node_modules/dompurify/index.d.ts': 'export default {} as { sanitize(text: string): string };',
      'src/main.ts': `
        import purify from 'dompurify';
        interface Post { contentHtml: string }
        const HEAD = '<h1>x</h1>';
        const escapeHtml = (text: string): string => text.replace(/&/g, '&amp;').replace(/</g, '&lt;');
        const escapeRegExp = (text: string) => text.replace(/[.*]/g, '-');
        const sanitize = (text: string) => text.trim();
        const bold = (text: string) => \`<b>\${escapeHtml(text)}</b>\`;
        function clean(html: string) { return purify.sanitize(html); }
        function built(text: string) { const parts: string[] = []; parts.push(escapeHtml(text)); return parts.join(''); }
        function leaky(text: string) { const parts = ['<b>']; parts.push(text); return parts.join(''); }
        function appended(text: string) { let out = '<b>'; out += text; return out; }
        ${all.map((_, index) => `declare function f${index}(bodyHtml: string): void;`).join(' ')}
        export function toHtml(text: string): string | Promise<string> { return text; }
        declare function toTree(html: string): void;
        export const htmlToText = (html: string) => toTree(html);
        export const text = htmlToText(JSON.parse(''));
        export function show(name: string, names: string[], count: number) {
          ${all.map((value, index) => `f${index}(${value});`).join(' ')}
        }`,
    });
    const report = app.brand('SafeHtml');
    const valuesOf = (texts) => texts.flatMap((text) => all[/f(\d+)\(bodyHtml/.exec(text)?.[1]] ?? []);
    expect(valuesOf(names(report.retyped))).toEqual(safe);
    expect(valuesOf(messages(report))).toEqual(unsafe);
    expect(report.suspectedBugs).toHaveLength(unsafe.length + 1);
    expect(names(report.retyped)).not.toContain('toHtml()');
    expect(names(report.heldBack)).toEqual(expect.arrayContaining(['Post.contentHtml', 'clean(html)']));
  });
});

describe('a type with a unit', () => {
  test.each([
    ['Money', 'priceDollars is in whole currency, but charge(amountCents) expects cents'],
    ['Angle', 'angleDegrees is in degrees, but rotate(angleRadians) expects radians'],
  ])('%s reports mixed units, and never has both', (type, message) => {
    const app = project({
      'src/main.ts': `
        function charge(amountCents: number) { return amountCents; }
        function rotate(angleRadians: number) { return Math.sin(angleRadians); }
        export function checkout(priceDollars: number) { return charge(priceDollars); }
        export function turn(angleDegrees: number) { return rotate(angleDegrees); }
        export const results = [checkout(20), turn(90)];`,
    });
    const report = app.brand(type);
    expect([messages(report), report.retyped, report.heldBack.length]).toEqual([[message], [], 2]);
  });

  test('goes to what is shown to be in that unit, and keeps it', () => {
    const app = project({
      'src/main.ts': `
        interface Item { price: number }
        const charge = (amountCents: number) => amountCents;
        const refund = (totalCents: number) => totalCents;
        export const buy = (item: Item) => charge(item.price);
        export const repay = (feeDollars: number) => refund(Math.round(feeDollars * 100));
        const quote = (salary: number) => salary;
        export const offer = quote(19.99);
        export const hire = (wage: number) => wage;`,
    });
    const report = app.brand('Money');
    expect(names(report.retyped)).toEqual(['Item.price', 'charge(amountCents)', 'refund(totalCents)']);
    expect(report.heldBack.map(({ name, reason }) => `${name}: ${reason}`)).toEqual([
      'repay(feeDollars): it can be in whole currency, and Money counts cents',
      'quote(salary): it can be in whole currency, and Money counts cents',
      'hire(wage): nothing shows that it is in cents',
    ]);
    expect(report.suspectedBugs).toEqual([]);
    expect(JSON.parse(app.read('primitive-obsession.json')).concepts).toMatchObject([{ unit: 'cents' }]);
    expect(names(app.brand('Dollars').retyped)).toEqual(['repay(feeDollars)']);
  });
});

test('each concept that the rules name has a way through', async () => {
  const app = project({
    'src/a.ts': `
      export const invoice = (price: number, phoneNumber: string, bodyHtml: string) => [price, phoneNumber, bodyHtml];
      export const remind = (fee: number, footerHtml: string) => [fee, footerHtml];`,
  });
  for (const type of ['Money', 'PhoneNumber', 'SafeHtml'])
    expect(await runCli(app.root, `generate ${type}`)).toMatchObject({ exitCode: 0 });
  const { concepts } = JSON.parse((await runCli(app.root, 'scan --format json')).stdout);
  expect(Object.fromEntries(concepts.map(({ type, note }) => [type, note]))).toEqual({
    Money: expect.stringContaining('brand Money --dry-run'),
    SafeHtml: expect.stringContaining('is a class'),
  });

  expect(app.brand('Money').causes).toMatchObject([{ wayOut: expect.stringContaining('--names') }]);
  expect(names(app.brand('Money', { names: ['price'] }).retyped)).toEqual(['invoice(price)']);
  expect(names(app.brand('PhoneNumber').retyped)).toEqual(['invoice(phoneNumber)']);
  expect(() => app.brand('SafeHtml')).toThrow(/is a class[^]*delete src\/types\/safe-html.ts/);
  fs.rmSync(`${app.root}/src/types/safe-html.ts`);
  expect(app.brand('SafeHtml').retyped).toHaveLength(2);
});

test('scan does not suggest HttpUrl where most URLs are relative', async () => {
  const app = project({
    'src/a.ts': `
      const get = (url: string) => url, go = (returnUrl: string) => returnUrl, show = (avatarUrl: string) => avatarUrl;
      export const hook = (webhookUrl: string) => [webhookUrl, get('/a'), go('/b'), show];`,
  });
  const { concepts } = JSON.parse((await runCli(app.root, 'scan --format json')).stdout);
  expect(concepts).toMatchObject([{ type: 'HttpUrl', command: null, note: expect.stringContaining('most') }]);
  expect(names(app.brand('HttpUrl', { validate: false }).retyped)).toEqual(['hook(webhookUrl)']);
});
