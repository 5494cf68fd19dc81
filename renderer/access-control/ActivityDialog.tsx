import { useState } from 'preact/hooks';
import { closeDialog } from '../state';
import { Dialog } from '../ui/Dialog';
import { SearchBox } from '../ui/fields';
import { ActivityList } from './ActivityList';

export function ActivityDialog() {
  const [search, setSearch] = useState('');
  return (
    <Dialog
      title="Activity"
      size="medium"
      onClose={closeDialog}
      aside={<span class="muted">Any program can claim any name.</span>}
    >
      <div class="cluster">
        <SearchBox label="Filter by token or program" value={search} onChange={setSearch} onKeyDown={() => {}} />
      </div>
      <ActivityList search={search} />
    </Dialog>
  );
}
