// Every product. This is too much to load at launch or for `ztm token`, so those paths import it on first use.
import { analytics } from './analytics';
import { bigin } from './bigin';
import { billing } from './billing';
import { bookings } from './bookings';
import { books } from './books';
import { calendar } from './calendar';
import { campaigns } from './campaigns';
import { catalyst } from './catalyst';
import { cliq } from './cliq';
import { contacts } from './contacts';
import { creator } from './creator';
import { crm } from './crm/index';
import { desk } from './desk';
import { expense } from './expense';
import { fsm } from './fsm';
import { inventory } from './inventory';
import { invoice } from './invoice';
import { mail } from './mail';
import { meeting } from './meeting';
import { payments } from './payments';
import { payroll } from './payroll';
import { people } from './people';
import { projects } from './projects';
import { recruit } from './recruit';
import { salesIq } from './salesiq';
import { scopesOnly } from './scopes-only';
import { serviceDeskPlus } from './servicedesk-plus';
import { shared } from './shared';
import { sheet } from './sheet';
import { sign } from './sign';
import { site24x7 } from './site24x7';
import { sprints } from './sprints';
import { vault } from './vault';
import { workDrive } from './workdrive';
import { writer } from './writer';
import type { Product } from './product';

export const PRODUCTS: Product[] = [
  crm,
  books,
  inventory,
  invoice,
  billing,
  expense,
  payroll,
  payments,
  desk,
  creator,
  analytics,
  workDrive,
  cliq,
  mail,
  calendar,
  projects,
  people,
  recruit,
  bigin,
  sign,
  campaigns,
  writer,
  sheet,
  meeting,
  salesIq,
  bookings,
  sprints,
  vault,
  catalyst,
  serviceDeskPlus,
  site24x7,
  fsm,
  contacts,
  ...scopesOnly,
  ...shared,
];

const BY_PREFIX = new Map(
  PRODUCTS.flatMap((product) =>
    [product.prefix, product.olderPrefix, product.api?.sandbox?.prefix].flatMap((prefix) =>
      prefix ? [[prefix.toLowerCase(), product] as const] : [],
    ),
  ),
);

/** The product of a scope, or of any start of one. */
export const productOf = (scope: string) => BY_PREFIX.get(scope.split('.', 1)[0]?.toLowerCase() ?? '');

export const productById = (id: string) => PRODUCTS.find((product) => product.id === id);
