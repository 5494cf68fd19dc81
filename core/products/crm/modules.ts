import { nearWords } from '../../text/spelling';
import { namesIn, type Modules } from '../product';

export const RECORD_MODULES =
  namesIn(`leads accounts contacts deals campaigns tasks cases events calls solutions products
  vendors pricebooks quotes salesorders purchaseorders invoices custom`);
export const OTHER_MODULES =
  namesIn(`notes attachments emails approvals services appointments appointments_rescheduled_history
  forecasts dashboards dashboard lockinginformation activities search`);

const API_NAMES = new Map([
  ['sales_orders', 'salesorders'],
  ['purchase_orders', 'purchaseorders'],
  ['price_books', 'pricebooks'],
  ['appointments__s', 'appointments'],
  ['appointments_rescheduled_history__s', 'appointments_rescheduled_history'],
  ['services__s', 'services'],
]);
const NOT_A_MODULE =
  /^(settings|org|users|actions|files|coql|bulk|upload|functions|workflow_configurations|notifications|features|apis|templates)$/;
/** Zoho's own, so not `custom`, but with no documented scope. */
const UNPLACED = /^(potentials|visits|meetings|\w+__s)$/;

export const modules: Modules = {
  scopeName(apiName) {
    const name = apiName.toLowerCase();
    const known = API_NAMES.get(name);
    if (known) return known;
    if (UNPLACED.test(name)) return null;
    return [...RECORD_MODULES, ...OTHER_MODULES].includes(name) ? name : 'custom';
  },
  isModule: (segment) => /^[a-z]\w*$/.test(segment) && !NOT_A_MODULE.test(segment),
  similarTo: (apiName) => nearWords(apiName, [...API_NAMES.keys(), ...RECORD_MODULES, ...OTHER_MODULES], 1)[0],
  retired: { module: 'activities', since: 3, successors: ['tasks', 'events', 'calls'] },
};
