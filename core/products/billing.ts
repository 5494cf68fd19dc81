import { FINANCE_API, shownInFinance } from './finance';
import type { Product } from './product';

export const billing: Product = {
  id: 'billing',
  name: 'Billing',
  prefix: 'ZohoSubscriptions',
  scopes: {
    A: 'fullaccess',
    RCUD: `addons coupons creditnotes customers expenses invoices items payments plans products projects quotes
      subscriptions`,
    RC: 'hostedpages',
    R: 'settings webhooks',
  },
  fullAccess: 'fullaccess',
  labels: { quotes: 'Quotes (estimates)' },
  readOnly: 'addons coupons creditnotes customers invoices payments plans products settings subscriptions',
  api: {
    host: '{api}',
    base: '/billing/v1',
    otherHosts: { 'subscriptions.{d}': '/api/v1' },
    organization: { header: 'X-com-zoho-subscriptions-organizationid', whereShown: shownInFinance('Billing') },
    ...FINANCE_API,
    calls: {
      '/billing/v1': `
        addons => addons: RC, RUD *, C */(markasactive|markasinactive);
        coupons => coupons: RC, RUD *, C */(markasactive|markasinactive);
        creditnotes => creditnotes: C [*/(converttoopen|email|invoices|refunds|void)], RD *, R refunds/*;
        customers => customers: RC [*/contactpersons], RUD *[/contactpersons/*], R (*/(bankaccounts/*|cards)|
          reference/*), RD */cards/*, C */(markasactive|markasinactive);
        estimates => quotes: RC [*/(comments|email)], RUD *, UD */comments/*, C (*/status/(accepted|declined|sent)|
          email), U */templates/*, R (pdf|print|templates);
        events => webhooks: R [*];
        expenses => expenses: RC, RUD *;
        hostedpages => hostedpages: R [*], C (addpaymentmethod|buyonetimeaddon|invoicepayment|newsubscription|updatecard|
          updatepaymentmethod|updatesubscription);
        invoice => invoices: U */customfields;
        invoices => invoices: RC, RUD *, U */address, C */(attachment|cancelwriteoff|collect|converttoopen|credits|
          customfields|email|lineitems|void|writeoff), D */lineitems/*;
        items => items: RC, RUD *, C */(active|inactive);
        organizations => settings?: R;
        payments => payments: C [*/refunds], RUD *;
        plans => plans: RC, RUD *, C */(markasactive|markasinactive);
        products => products: RC, RUD *, C */(markasactive|markasinactive);
        projects => projects: RC [*/(comments|tasks|users)], RUD (*[/(tasks|users)/*]|timeentries/*), C (*/(active|clone|
          inactive|users/invite)|timeentries/(*/timer/start|timer/stop)), D */comments/*, R (*/invoices|
          timeentries/runningtimer/me), RCD timeentries;
        recurringexpenses => expenses: RC, RD *, R */(comments|expenses), C */status/(resume|stop);
        recurringexpenses => expenses.UPDATE: C *;
        settings => settings: R (preferences/churnmessages|taxauthorities|taxes|taxexemptions);
        subscriptions => subscriptions: RC, RUD *, C */(autocollect|buyonetimeaddon|cancel|charge|contactpersons|
          customfields|notes|postpone|reactivate|reference|salesperson|(coupons|lineitems)/*), CD */card, D */(coupons|
          notes/*), R */(recentactivities|scheduledchanges);
        transactions => customers: R;
        unbilledcharges => invoices: RD *, C */createinvoice;`,
    },
  },
};
