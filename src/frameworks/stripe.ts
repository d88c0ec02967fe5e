import type { Framework } from './framework.js';

export const stripe: Framework = {
  name: 'Stripe',
  docs: 'https://docs.stripe.com/api',
  packages: ['stripe'],
  units: {
    options: [
      {
        names: 'create update',
        of: /^(paymentIntents|charges|refunds)$/,
        keys: 'amount',
        unit: 'cents',
        source: 'Stripe',
      },
    ],
    fields: [
      { names: 'current_period_start current_period_end trial_end', unit: 'seconds', source: 'Stripe' },
      { names: 'unit_amount', unit: 'cents', source: 'Stripe' },
    ],
  },
};
