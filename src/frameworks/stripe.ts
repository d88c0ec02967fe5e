import type { Framework } from './framework.js';

/** A reader's `last_seen_at` and the client's own `request_start_time` are in milliseconds. */
const TIMES =
  /^(created|updated|date|start|end|timestamp|billing_cycle_anchor|next_payment_attempt|available_on|redeem_by|due_by|(?!last_seen_|request_)\w+_(at|date|start|end|time|until|before|after))$/;
const AMOUNTS = /^((\w+_)?amount|amount_(?!percent)\w+|(sub)?total(_excluding_tax)?|fee|net|(\w+_)?balance)$/;

export const stripe: Framework = {
  name: 'Stripe',
  docs: 'https://docs.stripe.com/api',
  packages: ['stripe'],
  units: {
    options: [
      { names: 'create update', keys: 'amount unit_amount', unit: 'cents', source: 'Stripe' },
      { names: 'list', keys: /^(created|\w+_(date|start|end))\.[gl]te?$/, unit: 'seconds', source: 'Stripe' },
    ],
    fields: [
      {
        names: 'current_period_start current_period_end trial_end',
        reach: 'untyped',
        unit: 'seconds',
        source: 'Stripe',
      },
      { names: 'unit_amount', reach: 'untyped', unit: 'cents', source: 'Stripe' },
      { names: TIMES, unit: 'seconds', source: 'Stripe' },
      { names: AMOUNTS, unit: 'cents', source: 'Stripe' },
    ],
  },
};
