import type { Product } from './product';

export const sheet: Product = {
  id: 'sheet',
  name: 'Sheet',
  prefix: 'ZohoSheet',
  scopes: {
    'READ UPDATE ALL': 'dataAPI',
  },
  labels: { dataAPI: 'Workbooks' },
  api: {
    host: 'sheet.{d}',
    base: '/api/v2',
    test: { path: '/workbooks?method=workbook.list', scope: 'dataAPI.READ' },
    errors: { dead: ['2401'], scope: ['2403'] },
    errorShape: (error_code, error_message) => ({ error_code, error_message }),
    readingMethods: /^([a-z.]+\.(list|get|fetch)|find|worksheet\.usedarea|workbook\.download)$/,
  },
};
