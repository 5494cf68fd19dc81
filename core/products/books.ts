import { FINANCE_API, shownInFinance } from './finance';
import type { Product } from './product';

export const books: Product = {
  id: 'books',
  name: 'Books',
  prefix: 'ZohoBooks',
  scopes: {
    RCUDA: `fullaccess accountants banking bills contacts creditnotes customerpayments debitnotes estimates
      expenses fixedasset invoices projects purchaseorders salesorders settings vendorpayments`,
    A: 'custommodules',
  },
  fullAccess: 'fullaccess',
  labels: {
    accountants: 'Chart of accounts and journals',
    banking: 'Bank accounts and transactions',
    debitnotes: 'Vendor credits',
    settings: 'Settings, items, taxes and users',
    contacts: 'Customers and vendors',
    projects: 'Projects and time',
  },
  readOnly: `accountants banking bills contacts creditnotes customerpayments debitnotes estimates expenses
    invoices projects purchaseorders salesorders settings vendorpayments`,
  api: {
    host: '{api}',
    base: '/books/v3',
    otherHosts: { 'books.{d}': '/api/v3' },
    organization: { query: 'organization_id', whereShown: shownInFinance('Books') },
    ...FINANCE_API,
    calls: {
      '/books/v3': `
        % => custommodules.ALL?: RCUD, RUD *;
        bankaccounts => banking: RC [rules], RUD (*|rules/*), C */(active|inactive), D */statement/*,
          R */statement/lastimported;
        banktransactions => banking: RC [uncategorized/*/match], RUD *, C (*/(uncategorize|unmatch)|
          uncategorized/*/(categorize[/(creditnoterefunds|customerpayments|expenses|paymentrefunds|vendorcreditrefunds|
          vendorpaymentrefunds|vendorpayments)]|exclude|restore));
        basecurrencyadjustment => accountants: RC, RD *, R accounts;
        bill => bills: U */customfields;
        bills => bills: RCU, RUD *, U */address/billing, C */(approve|credits|submit|status/(open|void)),
          RCD */attachment, RC */comments, D */(comments|payments)/*, R (*/payments|editpage/frompurchaseorders);
        chartofaccounts => accountants: RC, RUD *, C */(active|inactive), R transactions, D transactions/*;
        contacts => contacts: RCU, RUD *, C (*/(active|email|inactive|track1099|untrack1099|paymentreminder/(disable|
          enable)|portal/enable)|contactpersons[/*/primary]), RC */(address|statements/email), UD (*/address/*|
          contactpersons/*), R */(comments|refunds|contactpersons[/*]|receivables/unusedretainerpayments);
        creditnotes => creditnotes: RC [*/(comments|email|invoices|refunds)], RUD *[/refunds/*], U */(address/(billing|
          shipping)|templates/*), C */(approve|submit|status/(draft|open|void)), D */(comments|invoices)/*,
          R (*/emailhistory|refunds|templates);
        creditnotes => invoices?: U;
        crm => contacts?: C (account|contact|vendor)/*/import;
        crm => settings?: C item/*/import;
        customerpayment => customerpayments: U */customfields;
        customerpayments => customerpayments: RCUD, RUD *[/refunds/*], RC */refunds;
        employee => expenses: D *;
        employees => expenses: RC, R *;
        estimate => estimates: U */customfields;
        estimates => estimates: RCU, RUD *, U */(address/(billing|shipping)|templates/*), C (*/(approve|submit|
          status/(accepted|declined|sent))|email), RC */(comments|email), UD */comments/*, R (pdf|print|templates);
        expenses => expenses: RCU, RUD *, C */attachment, R */comments, RCD */receipt;
        fixedassets => fixedasset: RC, RUD *, C */(comments|sell|writeoff|status/(active|cancel|draft)), D */comments/*,
          R */(forecast|history);
        fixedassettypes => fixedasset: RC, UD *;
        invoice => invoices: U */customfields;
        invoices => invoices: RCU, RUD *, U */(address/(billing|shipping)|templates/*), C (*/(approve|credits|submit|
          paymentreminder/(disable|enable)|status/(draft|sent|void)|writeoff[/cancel])|email|fromsalesorder|
          paymentreminder), RCUD */attachment, RC */(comments|email|paymentreminder), UD */comments/*,
          R (*/(creditsapplied|payments)|pdf|print|templates), D (*/(creditsapplied|payments)/*|expenses/*/receipt),
          RD */documents/*;
        invoices => invoices.UPDATE: C mapwithorder;
        item => settings: U */customfields;
        itemdetails => settings: R;
        items => settings: RCU, RUD *, C */(active|inactive);
        journals => accountants: RC, RUD *, C */(attachment|comments|status/publish), D */comments/*;
        locations => settings: RC, UD *, C */(active|inactive|markasprimary);
        organizations => settings: RC, RU *;
        projects => projects: RCU, RUD (*[/(tasks|users)/*]|timeentries/*), C (*/(active|clone|inactive|users/invite)|
          timeentries/(*/timer/start|timer/stop)), RC */(comments|tasks|users), D */comments/*, R (*/invoices|
          timeentries/runningtimer/me), RCD timeentries;
        purchaseorder => purchaseorders: U */customfields;
        purchaseorders => purchaseorders: RCU, RUD *, U */(address/billing|templates/*), C */(approve|submit|
          status/(billed|cancelled|open)), RCUD */attachment, RC */(comments|email), UD */comments/*, R templates;
        purchaseorders => purchaseorders.UPDATE: C */reject;
        recurring_bills => bills: RD *;
        recurringbills => bills: RC, U *, R */comments, C */status/(resume|stop);
        recurringbills => settings?: U;
        recurringexpenses => expenses: RCU, RUD *, R */(comments|expenses), C */status/(resume|stop);
        recurringinvoices => invoices: RCU, RUD *, R */comments, C */status/(resume|stop), U */templates/*;
        retainerinvoices => invoices: RC [*/(attachment|comments|email)], RUD *, U */(address/billing|templates/*),
          C */(approve|submit|status/(draft|sent|void)), UD */comments/*, D */documents/*, R templates;
        salesorder => salesorders: U */customfields;
        salesorders => salesorders: RCU, RUD *, U */(address/(billing|shipping)|templates/*), C */(approve|submit|
          status/(open|void)|substatus/*), RCUD */attachment, RC */(comments|email), UD */comments/*, R (pdf|print|
          templates);
        salesreceipts => invoices: RC, RUD *, C */email;
        settings => settings: RC (currencies[/*/exchangerates]|taxauthorities|taxes|taxexemptions),
          RUD (currencies/*[/exchangerates/*]|(taxauthorities|taxes|taxexemptions|taxgroups)/*), C (locations/enable|
          taxgroups), RCUD openingbalances;
        share => settings.ALL?: R paymentlink;
        users => settings: RC, RUD *, C */(active|inactive|invite), R me;
        vendorcredits => debitnotes: RC [*/(bills|comments|refunds)], RUD *[/refunds/*], C */(approve|submit|
          status/(open|void)), D */(bills|comments)/*, R refunds;
        vendorpayments => vendorpayments: RCUD, RUD *[/refunds/*], RC */(email|refunds);`,
    },
  },
};
