import { useMemo } from 'preact/hooks';
import type { AppState } from '../../core/contracts/ipc';
import { LockScreen } from '../access-control/LockScreen';
import { areSeveralSelected } from '../list/selection';
import { Sidebar } from '../list/Sidebar';
import { appState, index, marked, matches, panes, query, selected, showAll } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { AlertBanners, ModeBanner } from './Banners';
import { KeychainTrouble, ProfileTrouble } from './StorageTrouble';
import { Toast } from './Toast';
import { Welcome } from './Welcome';

function NoMatches() {
  return (
    <div class="screen">
      <h1>No token matches</h1>
      <p class="muted">
        {useStore(query)
          ? 'Search looks at names, organizations, products, data centers, client IDs, scopes and the tools that hold a loan.'
          : 'No token matches the filters above the list.'}
      </p>
      <Button onClick={showAll}>Show all</Button>
    </div>
  );
}

function Pane({ app: { alerts, platform, locked } }: { app: AppState }) {
  const token = useStore(selected);
  const { TokenDetail, SelectionPane } = useStore(panes) ?? {};
  useStore(marked);
  const detail = useMemo(
    () => token && TokenDetail && <TokenDetail key={token.id} token={token} />,
    [token, TokenDetail],
  );
  if (alerts.blocked) return <ProfileTrouble problem={alerts.blocked} />;
  if (locked) return <LockScreen />;
  if (alerts.keychain) return <KeychainTrouble platform={platform} />;
  if (areSeveralSelected() && SelectionPane) return <SelectionPane />;
  if (token) return detail;
  return index.size === 0 ? <Welcome /> : <NoMatches />;
}

function Workspace() {
  const app = useStore(appState);
  useStore(matches);
  return (
    <>
      <ModeBanner mode={app.mode} />
      <div class="panes">
        {index.size > 0 && !app.locked && <Sidebar />}
        <main>
          <AlertBanners app={app} />
          <Pane app={app} />
        </main>
      </div>
    </>
  );
}

export function App() {
  const { Dialogs, SignInWait, ApprovalPrompt, ProxyLoginPrompt } = useStore(panes) ?? {};
  const { locked } = useStore(appState);
  return (
    <>
      <Workspace />
      {Dialogs && !locked && <Dialogs />}
      {SignInWait && <SignInWait />}
      {ProxyLoginPrompt && <ProxyLoginPrompt />}
      {ApprovalPrompt && <ApprovalPrompt />}
      <Toast />
    </>
  );
}
