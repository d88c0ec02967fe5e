// Stands in for src/rules/load-rule.ts, whose `require` cannot load TypeScript sources.
const modules = import.meta.glob(
  ['../../src/rules/{no,prefer}-*.ts', '../../src/rules/{no,prefer}-*/index.ts'],
  { eager: true },
);

export const rules = Object.values(modules).flatMap((exports) => Object.values(exports));

export const loadRule = (name: string) => rules.find((rule) => rule.name === name);
