import type { TSESLint } from '@typescript-eslint/utils';

/** While debugging, a fault in a rule is thrown. The tests set the second switch, which leaves the command line alone. */
function isDebugging(): boolean {
  const { DEBUG = '', PRIMITIVE_OBSESSION_DEBUG } = process.env;
  return DEBUG.includes('primitive-obsession') || Boolean(PRIMITIVE_OBSESSION_DEBUG);
}

/** Code path events have up to three arguments. */
type Visitor = (first?: unknown, second?: unknown, third?: unknown) => void;

const warnedTopics = new Set<string>();

export function warnOnce(topic: string, message: string): void {
  if (warnedTopics.has(topic)) return;
  warnedTopics.add(topic);
  process.emitWarning(message, 'PrimitiveObsessionWarning');
}

/** A rule's visitors, changed so that a fault costs the report on one node and not the whole lint run. */
export function guarded(
  ruleName: string,
  context: { readonly filename: string },
  createVisitors: () => TSESLint.RuleListener,
): TSESLint.RuleListener {
  function survive(error: unknown): void {
    if (isDebugging()) throw error;
    warnOnce(
      ruleName,
      `${ruleName} skipped part of ${context.filename} after an internal fault (${String(error)}). ` +
        'Run with DEBUG=primitive-obsession for a stack trace to report.',
    );
  }

  const visitors: Record<string, Visitor> = {};
  try {
    for (const [selector, visit] of Object.entries(createVisitors() as Record<string, Visitor | undefined>)) {
      if (!visit) continue;
      visitors[selector] = (first, second, third): void => {
        try {
          visit(first, second, third);
        } catch (error) {
          survive(error);
        }
      };
    }
  } catch (error) {
    survive(error);
  }
  return visitors;
}
