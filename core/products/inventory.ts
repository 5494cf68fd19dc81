import { FINANCE_API, shownInFinance } from './finance';
import type { Product } from './product';

export const inventory: Product = {
  id: 'inventory',
  name: 'Inventory',
  prefix: 'ZohoInventory',
  scopes: {
    RA: 'FullAccess',
    RCUDA: `bills compositeitems contacts creditnotes customerpayments debitnotes deliverychallans
      inventoryadjustments invoices items moveorder packages picklists projects purchaseorders
      purchasereceives putaway salesorders salesreturns settings shipmentorders transferorders warehouses`,
    R: 'purchasereturns reports',
    CD: 'salesreturnreceives',
  },
  fullAccess: 'FullAccess',
  labels: { debitnotes: 'Vendor credits', contacts: 'Customers and vendors' },
  readOnly: `bills compositeitems contacts inventoryadjustments invoices items packages purchaseorders
    purchasereceives salesorders salesreturns settings shipmentorders transferorders`,
  api: {
    host: '{api}',
    base: '/inventory/v1',
    otherHosts: { 'inventory.{d}': '/api/v1' },
    organization: { query: 'organization_id', whereShown: shownInFinance('Inventory') },
    ...FINANCE_API,
    calls: {
      '/inventory/v1': `
        bill => bills: U */customfields;
        bills => bills: RC, RUD *[/landedcosts/*], C (*/(landedcosts|status/(open|void))|bulklandedcosts);
        bills => bills.UPDATE: C (*/(approve[/final]|reject|submit)|approve|submit);
        bundles => compositeitems: RC, RUD *, C */(bundled|confirmed);
        compositeitems => compositeitems: RC, RUD *, C */(active|inactive), CD */image;
        compositeitems => warehouses?: U */configure/defaultstorage, R */defaultstoragemapping;
        contacts => contacts: RC [*/statements/email], RUD *, C (*/(active|email|inactive)|contactpersons[/*/primary]),
          R */(address|comments|contactpersons[/*]), UD contactpersons/*;
        creditnotes => creditnotes: RC [*/(comments|email|invoices|refunds)], RUD *[/refunds/*], U */(address/(billing|
          shipping)|templates/*), C */(approve|converttoopen|draft|submit|void), D */(comments|invoices)/*,
          R (*/emailhistory|refunds|templates);
        customerpayment => customerpayments: U */customfields;
        customerpayments => customerpayments: RC, RUD *;
        deliverychallans => deliverychallans: RC, RUD *, U (*/(address/shipping|templates/*)|return|undo/return),
          C */(attachment|status/(delivered|open|returned|undelivered)), R (*/documents/*|templates);
        deliverychallans => deliverychallans.UPDATE: D */documents/*;
        inventoryadjustments => inventoryadjustments.UPDATE: C */(approve[/final]|reject|submit);
        inventoryadjustments => inventoryadjustments: RC, RUD *;
        invoice => invoices: U */customfields;
        invoices => invoices: RC [*/(comments|email)], RUD *, U */(address/(billing|shipping)|templates/*),
          RCUD */attachment, UD */comments/*, C (*/(credits|paymentreminder/(disable|enable)|status/(draft|sent|void)|
          writeoff[/cancel])|email), R (*/(creditsapplied|paymentreminder|payments)|pdf|print|templates),
          D */(creditsapplied|payments)/*;
        invoices => invoices.UPDATE: C (*/(approve[/final]|reject|submit)|approve|submit);
        item => items: U */customfields;
        itemdetails => items: R;
        itemgroups => items: RC, RUD *, C */(active|inactive);
        items => items: RCD [(*/image|batches)], RUD (*|batches/*), C (*/(active|inactive|images/reorder|
          serialnumber/(validate|validateandmap))|active|disablestoragelocation|enablestoragelocation|inactive|ungroup|
          batches/(*/(active|inactive)|active|inactive)), CD */(backimage|images), U (*/images/*/backimage|(grouping|
          move)/*), R (*/(locations|warehouses)/replenishments|serialnumbers[/*]|transactions/(moveorders|putaways));
        items => warehouses?: U (*/(configure/defaultstorage|locations/permissions)|locations/permissions),
          R */defaultstoragemapping, RU */storagelocationsmapping;
        items => invoices?: R transactions/(deliverychallans|invoices|salesreceipts);
        items => purchaseorders?: R transactions/purchaseorders;
        items => salesorders?: R transactions/salesorders;
        landedcosts => bills: R billdetails;
        locations => settings: RC, RUD *, C */(active|inactive|markasprimary), R */users;
        locations => warehouses: C */storagelocations/(disable|enable);
        moveorders => moveorder: RCD, RUD *, C */(attachment|markascompleted|markasconfirmed|markasinprogress),
          R */comments, RD */documents/*;
        organizations => settings: RC, RU *;
        packages => packages: RC, RUD *, R print;
        picklists => picklists: RCD, RUD *, RU */advancedtrackingdetails, D */comments/*;
        picklists => picklists.UPDATE: C (*/(comments|setstatus)|setstatus);
        picklists => salesorders?: R (searchso|searchsolineitems);
        picklists => purchasereturns?: R searchprlineitems;
        pricebooks => settings: RC, UD *, C */(active|inactive);
        purchaseorders => purchaseorders.UPDATE: C (*/(approve[/final]|reject|submit)|approve|submit);
        purchaseorders => purchaseorders: RC, RUD *, C */status/(cancelled|issued);
        purchasereceives => purchasereceives.UPDATE: C */(approve[/final]|reject|submit);
        purchasereceives => purchasereceives: C, RUD *;
        putaways => putaway: RC, RUD *, C */attachment, R */comments, RD */documents/*;
        replenishments => items: CU, RU *, U (*/(pause|resume)|pause|resume|tasks/(*/dismiss|dismiss)),
          C (*/tasks/generate|tasks/generate), R (orders|tasks[/(*|details)]);
        reportingtags => settings: RC, UD *, U (*/(criteria|options)|reorder), R (*/options/all|options);
        reportingtags => settings.UPDATE: C */(active|inactive|option/*/(active|inactive));
        reportingtags => settings.READ?: C *;
        reports => reports: R replenishments/tasks;
        retainerinvoices => invoices: RC [*/(attachment|comments|email)], RUD *, U */(address/billing|templates/*),
          C */(approve|submit|status/(draft|sent|void)), UD */comments/*, D */documents/*, R templates;
        salesorders => salesorders.UPDATE: C (*/(approve[/final]|reject|submit)|approve|submit);
        salesorders => salesorders: RCD, RUD *, C (*/status/(confirmed|void)|status/confirmed);
        salesreturnreceives => salesreturnreceives: C, D *;
        salesreturns => salesreturns: RC, RUD *;
        settings => settings: RC (currencies|taxauthorities|taxes|taxexemptions), RUD (currencies|taxauthorities|taxes|
          taxexemptions|taxgroups)/*, C (locations/enable|taxgroups), R (moveorders|putaways);
        settings => warehouses: C warehouses/*/storagelocations/(disable|enable);
        shipmentorders => shipmentorders: C [*/status/delivered], RUD *;
        storagelocations => warehouses: RCD, RUD *, C (active|inactive);
        storagezones => warehouses: RC, RUD *, U (active|inactive);
        tasks => settings: RCUD, RUD *, C */(attachment|markascompleted|markasongoing|markasopen|percentage),
          RC */comments, D */comments/*, RD */documents/*;
        transferorders => transferorders: RCD, RUD *, C */(intransit|markastransferred);
        transferorders => transferorders.UPDATE: C */(approve[/final]|reject|submit);
        unitgroups => items: RC, RUD *;
        units => items: RC [*/unitconversions], UD *[/unitconversions/*];
        users => settings: RC, RUD *, C */(active|inactive|invite), R me;
        variants => items: RU */openingstock;
        vendorcredits => debitnotes: RC [*/(bills|comments|refunds)], RUD *[/refunds/*], C */(approve|submit|
          status/(open|void)), D */(bills|comments)/*, R refunds;`,
    },
  },
};
