import { ArrowUpRight } from 'lucide-preact';
import type { Region, ZOHO_PAGES } from '../../core/zoho/regions';
import { attempt } from '../actions';
import { call } from '../api';
import { Button } from './Button';

const LABELS = { console: 'API console', connectedApps: 'Connected Apps' };

export function ZohoLink({ page, region }: { page: keyof typeof ZOHO_PAGES; region: Region }) {
  return (
    <Button
      look="link"
      role="link"
      onClick={() => void attempt(call('openPage', { page, region }), 'The browser did not open')}
    >
      {LABELS[page]}
      <ArrowUpRight size={13} aria-hidden="true" />
    </Button>
  );
}
